package io.taskgate.gateway.provider;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.jsonResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.status;
import static com.github.tomakehurst.wiremock.client.WireMock.temporaryRedirect;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.http.Fault;
import com.github.tomakehurst.wiremock.verification.LoggedRequest;
import io.taskgate.gateway.Samples;
import io.taskgate.model.Limits;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class OpenAiClientTest {
    private static final String KEY = "sk-test-0123456789";
    private static final WireMockServer SERVER =
            new WireMockServer(options().dynamicPort().bindAddress("127.0.0.1"));

    @BeforeAll
    static void start() {
        SERVER.start();
    }

    @AfterAll
    static void stop() {
        SERVER.stop();
    }

    @Test
    void sendsNothingOptionalUnlessItIsSet() throws InterruptedException {
        Reply reply = call(okJson(Samples.completion("Hello", "stop")), "API_KEY=");

        assertThat(reply).isEqualTo(new Reply.Complete("Hello", null, new Usage("writer-2026", 100, 900)));
        assertThat(request().containsHeader("Authorization")).isFalse();
        assertThat(request().getBodyAsString())
                .isEqualTo("{\"model\":\"asked\",\"messages\":[{\"role\":\"user\",\"content\":\"Grüße\"}]}");
    }

    @Test
    void sendsWhatIsSet() throws InterruptedException {
        call(ok(), "MAX_TOKENS=9000 MAX_TOKENS_FIELD=max_completion_tokens TEMPERATURE=0.2");

        assertThat(request().getHeader("Authorization")).isEqualTo("Bearer " + KEY);
        assertThat(request().getBodyAsString()).endsWith("\"max_completion_tokens\":9000,\"temperature\":0.2}");
    }

    static Stream<Arguments> responses() {
        String echo = "{\"error\":{\"message\":\"Bad key " + KEY.replace("-", "\\u002d") + "\"}}";
        return Stream.of(
                argumentSet(
                        "bare",
                        okJson("{\"choices\":[{\"message\":{\"content\":\"Hi\"}}]}"),
                        Reply.Complete.class,
                        "model=asked"),
                argumentSet(
                        "in parts",
                        okJson("{\"choices\":[{\"message\":{\"content\":[{\"type\":\"text\",\"text\":\"Hi\"}]}}]}"),
                        Reply.Complete.class,
                        "text=Hi"),
                argumentSet(
                        "the key for a model",
                        okJson(Samples.completion("Hi", "stop").replace("writer-2026", KEY)),
                        Reply.Complete.class,
                        "model=asked"),
                argumentSet("cut off", okJson(Samples.completion("Hel", "length")), Reply.Unusable.class, "cut off"),
                argumentSet("aborted", okJson(Samples.completion("Hel", "abort")), Reply.Unusable.class, "abort"),
                argumentSet("empty", okJson(Samples.completion(null, "stop")), Reply.Unusable.class, "empty"),
                argumentSet("a web page", ok("<html></html>"), Reply.Unusable.class, "not a chat completion"),
                argumentSet(
                        "too large",
                        okJson(Samples.completion("a".repeat(50_000), "stop")),
                        Reply.Unusable.class,
                        "larger"),
                argumentSet(
                        "the key in the text",
                        okJson(Samples.completion(KEY, "stop")),
                        Reply.Unusable.class,
                        "API key"),
                argumentSet(
                        "filtered", okJson(Samples.completion("", "content_filter")), Reply.Declined.class, "filter"),
                argumentSet(
                        "refused",
                        okJson("{\"choices\":[{\"message\":{\"refusal\":\"No.\"}}]}"),
                        Reply.Declined.class,
                        "refused: No."),
                argumentSet("400", jsonResponse("[" + echo + "]", 400), Reply.Declined.class, "400: Bad key [API key]"),
                argumentSet("413", status(413).withBody("Too long for " + KEY), Reply.Declined.class, "Too long"),
                argumentSet("401", jsonResponse(echo, 401), Reply.Unavailable.class, "TASKGATE_MODEL_API_KEY"),
                argumentSet("403", status(403), Reply.Unavailable.class, "CREDENTIALS"),
                argumentSet(
                        "403 for the input",
                        status(403).withBody("Flagged " + KEY),
                        Reply.Unavailable.class,
                        "denial=The provider answered HTTP 403: Flagged"),
                argumentSet(
                        "403 for money",
                        status(403).withBody("Key limit exceeded"),
                        Reply.Unavailable.class,
                        "denial=null"),
                argumentSet(
                        "over the whole rate limit",
                        rateLimit("Request too large for m: Limit 30000, Requested 45000"),
                        Reply.Declined.class,
                        "Requested 45000"),
                argumentSet(
                        "over what is left of it",
                        rateLimit("Rate limit reached for m: Limit 30000, Used 29000, Requested 4500"),
                        Reply.Unavailable.class,
                        "RATE_LIMIT"),
                argumentSet("404", status(404), Reply.Unavailable.class, "TASKGATE_MODEL_NAME"),
                argumentSet("408", status(408), Reply.Unavailable.class, "TIMEOUT"),
                argumentSet("409", status(409), Reply.Unavailable.class, "RATE_LIMIT"),
                argumentSet(
                        "seconds to wait",
                        status(429).withHeader("Retry-After", "1.5"),
                        Reply.Unavailable.class,
                        "PT1.5S"),
                argumentSet(
                        "milliseconds to wait",
                        status(429).withHeader("retry-after-ms", "20"),
                        Reply.Unavailable.class,
                        "PT0.02S"),
                argumentSet(
                        "a far date",
                        status(503).withHeader("Retry-After", "Fri, 01 Jan 2100 00:00:00 GMT"),
                        Reply.Unavailable.class,
                        "PT15M"),
                argumentSet(
                        "quota",
                        jsonResponse("{\"error\":{\"code\":\"insufficient_quota\"}}", 429),
                        Reply.Unavailable.class,
                        "QUOTA"),
                argumentSet(
                        "an error under 200",
                        okJson("{\"error\":{\"code\":502}}"),
                        Reply.Unavailable.class,
                        "SERVER_ERROR"),
                argumentSet(
                        "a redirect", temporaryRedirect("/elsewhere"), Reply.Unavailable.class, "TASKGATE_MODEL_URL"),
                argumentSet(
                        "a reset",
                        aResponse().withFault(Fault.CONNECTION_RESET_BY_PEER),
                        Reply.Unavailable.class,
                        "HUNG_UP"));
    }

    @ParameterizedTest
    @MethodSource("responses")
    void tellsResponsesApartAndNeverShowsTheKey(ResponseDefinitionBuilder response, Class<?> kind, String shown)
            throws InterruptedException {
        Reply reply = call(response, "TIMEOUT=30s");

        assertThat(reply).isInstanceOf(kind).asString().contains(shown).doesNotContain("0123456789");
        assertThat(requests()).hasSize(1);
    }

    @Test
    void givesUpOnABodyThatTrickles() throws InterruptedException {
        Reply reply = call(
                okJson(Samples.completion("Hi", "stop")).withChunkedDribbleDelay(50, 5_000), "TIMEOUT=300ms NAME=slow");

        assertThat(((Reply.Unavailable) reply).cause()).isEqualTo(Reply.Cause.TIMEOUT);
    }

    private static ResponseDefinitionBuilder rateLimit(String message) {
        return jsonResponse("{\"error\":{\"code\":\"rate_limit_exceeded\",\"message\":\"" + message + "\"}}", 429);
    }

    private static Reply call(ResponseDefinitionBuilder response, String variables) throws InterruptedException {
        SERVER.resetAll();
        SERVER.stubFor(post("/v1/chat/completions").willReturn(response));
        String always = "URL=http://127.0.0.1:" + SERVER.port() + "/v1 NAME=asked API_KEY=" + KEY + " ";
        return ModelClient.of(ModelSettingsTest.read(always + variables).orElseThrow(), new Limits(10_000, 200))
                .complete("Grüße");
    }

    private static LoggedRequest request() {
        return requests().get(0);
    }

    /** Without the slow model's, which may arrive after its own test has given up on it. */
    private static List<LoggedRequest> requests() {
        return SERVER.getAllServeEvents().stream()
                .map(event -> event.getRequest())
                .filter(request -> request.getBodyAsString().contains("asked"))
                .toList();
    }
}
