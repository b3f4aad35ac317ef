package io.taskgate.gateway.provider;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which model to call, and how. The service and the file commands read the same settings through this one class.
 *
 * @param endpoint the whole address that requests go to
 * @param timeout for a whole call, the reading of its reply included
 * @param maxTokensField the name under which {@code maxTokens} is sent, on which servers disagree
 */
public record ModelSettings(
        URI endpoint,
        String name,
        ApiKey key,
        Duration timeout,
        int concurrency,
        @Nullable Integer maxTokens,
        String maxTokensField,
        @Nullable Double temperature) {

    public static final int DEFAULT_CONCURRENCY = 4;

    private static final String ROUTE = "/chat/completions";

    /**
     * Empty when no model is configured. Throws {@link ModelSettingsException} when one is, but wrongly or by half.
     *
     * @param environment gives the value of a name such as {@code TASKGATE_MODEL_URL}, as {@code System::getenv} does
     */
    public static Optional<ModelSettings> from(Function<String, @Nullable String> environment) {
        Variables variables = new Variables(environment);
        variables.matching("PROVIDER", "(?i)openai", "openai, which stands for any OpenAI-compatible server");
        Optional<String> given = Stream.of("URL", "NAME", "PROVIDER", "API_KEY")
                .filter(name -> variables.text(name).isPresent())
                .findFirst();
        if (given.isEmpty()) {
            return Optional.empty();
        }
        String missing = Stream.of("URL", "NAME")
                .filter(name -> variables.text(name).isEmpty())
                .map(name -> Variables.PREFIX + name)
                .collect(joining(" and "));
        if (!missing.isEmpty()) {
            throw new ModelSettingsException(Variables.PREFIX + given.get() + " is set, so " + missing
                    + " must be set too. To run without a model, unset it.");
        }
        return Optional.of(new ModelSettings(
                endpoint(variables.text("URL").orElseThrow()),
                variables.text("NAME").orElseThrow(),
                variables
                        .matching("API_KEY", "[!-~]+", "plain ASCII with no spaces or line breaks")
                        .map(ApiKey::new)
                        .orElse(ApiKey.NONE),
                variables.duration("TIMEOUT").orElse(Duration.ofMinutes(10)),
                variables.count("CONCURRENCY").orElse(DEFAULT_CONCURRENCY),
                variables.count("MAX_TOKENS").orElse(null),
                variables
                        .matching("MAX_TOKENS_FIELD", "\\w+", "a field's name, such as max_completion_tokens")
                        .orElse("max_tokens"),
                variables
                        .matching("TEMPERATURE", "\\d{0,2}\\.?\\d{1,6}", "a number such as 0.7")
                        .map(Double::valueOf)
                        .orElse(null)));
    }

    private static URI endpoint(String url) {
        String expected = "an http or https address with no user or password, such as http://localhost:11434/v1";
        try {
            URI base = new URI(url);
            boolean http = "http".equalsIgnoreCase(base.getScheme()) || "https".equalsIgnoreCase(base.getScheme());
            if (!http || base.getHost() == null || base.getUserInfo() != null || base.getPort() > 65_535) {
                throw Variables.mustBe("URL", expected);
            }
            String path = base.getRawPath().replaceFirst("(" + ROUTE + ")?/*$", "") + ROUTE;
            String query = base.getRawQuery() == null ? "" : "?" + base.getRawQuery();
            return new URI(base.getScheme() + "://" + base.getRawAuthority() + path + query);
        } catch (URISyntaxException malformed) {
            throw Variables.mustBe("URL", expected);
        }
    }
}
