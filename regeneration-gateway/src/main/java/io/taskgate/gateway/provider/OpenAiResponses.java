package io.taskgate.gateway.provider;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import io.taskgate.model.text.Texts;
import java.net.http.HttpHeaders;
import java.net.http.HttpResponse;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides what a response means. Compatible servers differ, so every field is optional. */
final class OpenAiResponses {
    private static final int DEEPEST = 50;
    private static final Set<String> FINISHED = Set.of("", "stop", "eos", "eos_token", "end_turn", "stop_sequence");
    private static final Set<String> OUT_OF_QUOTA = Set.of(
            "insufficient_quota",
            "credit_balance_exhausted",
            "organization_spend_limit_exceeded",
            "project_spend_limit_exceeded",
            "organization_usage_limit_exceeded");

    private final String askedModel;
    private final ApiKey key;

    OpenAiResponses(ModelSettings settings) {
        this.askedModel = settings.name();
        this.key = settings.key();
    }

    Reply read(HttpResponse<Optional<String>> response) {
        String text = response.body().orElse("");
        JsonNode json = Json.read(text, DEEPEST) instanceof JsonReading.Read read ? read.value() : Json.object();
        JsonNode body = json.isArray() ? json.path(0) : json;
        // Some gateways send their 200 early, and the real status in the body.
        int inner = body.path("error").path("code").asInt();
        int status = response.statusCode() / 100 == 2 && inner >= 400 && inner < 600 ? inner : response.statusCode();
        if (status / 100 != 2) {
            return failure(status, body, text, response.headers());
        }
        if (response.body().isEmpty()) {
            return new Reply.Unusable("The reply is far larger than a record may be", usage(body));
        }
        return body.path("choices").path(0).isObject()
                ? completion(body.path("choices").path(0), usage(body))
                : new Reply.Unusable(saying("The response is not a chat completion", message(body, "")), usage(body));
    }

    private Reply completion(JsonNode choice, Usage usage) {
        String finish = choice.path("finish_reason").asText("").toLowerCase(Locale.ROOT);
        String refusal = choice.path("message").path("refusal").asText("");
        String text = text(choice.path("message").path("content"));
        if (!refusal.isBlank()) {
            return new Reply.Declined(saying("The model refused", refusal), usage);
        }
        if (finish.equals("content_filter")) {
            return new Reply.Declined("The provider's content filter blocked the reply", usage);
        }
        if (finish.equals("length")) {
            return new Reply.Unusable("The reply was cut off at the model's token limit", usage);
        }
        if (!FINISHED.contains(finish)) {
            return new Reply.Unusable(saying("The model stopped before it had finished", finish), usage);
        }
        if (Texts.isBlank(text)) {
            return new Reply.Unusable("The reply is empty", usage);
        }
        return key.leaksIn(text)
                ? new Reply.Unusable("The reply repeats the API key", usage)
                : new Reply.Complete(text, usage);
    }

    private Reply failure(int status, JsonNode body, String text, HttpHeaders headers) {
        JsonNode error = body.path("error");
        boolean quota = status == 402
                || OUT_OF_QUOTA.contains(error.path("type").asText())
                || OUT_OF_QUOTA.contains(error.path("code").asText());
        Reply.Cause cause = quota ? Reply.Cause.QUOTA : cause(status);
        String answered = "The provider answered HTTP " + status;
        if (cause == null) {
            return new Reply.Declined(saying(answered, message(body, text)), usage(body));
        }
        String advice = switch (cause) {
            case CREDENTIALS -> " (check TASKGATE_MODEL_API_KEY)";
            case NOT_FOUND -> " (check TASKGATE_MODEL_URL and TASKGATE_MODEL_NAME)";
            case QUOTA -> " (the quota is used up)";
            default -> "";
        };
        return new Reply.Unavailable(
                cause,
                saying(answered + advice, message(body, text)),
                RetryAfter.in(headers).orElse(null));
    }

    /** Null when the fault lies with the request. */
    private static Reply.@Nullable Cause cause(int status) {
        return switch (status) {
            case 401, 403, 407 -> Reply.Cause.CREDENTIALS;
            case 404 -> Reply.Cause.NOT_FOUND;
            case 408 -> Reply.Cause.TIMEOUT;
            case 409, 429 -> Reply.Cause.RATE_LIMIT;
            default -> status >= 500 ? Reply.Cause.SERVER_ERROR : status < 400 ? Reply.Cause.NOT_FOUND : null;
        };
    }

    private Usage usage(JsonNode body) {
        String model = body.path("model").asText("").strip();
        boolean plain = model.matches("\\P{Cc}{1,200}") && !key.leaksIn(model);
        return new Usage(
                plain ? model : askedModel,
                Math.max(0, body.path("usage").path("prompt_tokens").asLong()),
                Math.max(0, body.path("usage").path("completion_tokens").asLong()));
    }

    private static String text(JsonNode content) {
        return content.isArray()
                ? content.valueStream()
                        .filter(part -> part.path("type").asText().equals("text"))
                        .map(part -> part.path("text").asText(""))
                        .collect(joining())
                : content.asText("");
    }

    /** JSON is never shown raw, since escapes in it could hide the key from being taken out. */
    private static String message(JsonNode body, String raw) {
        return Stream.of(body.path("error").path("message"), body.path("error"), body.path("message"))
                .filter(JsonNode::isTextual)
                .map(JsonNode::textValue)
                .findFirst()
                .orElseGet(() -> body.isEmpty() || raw.isEmpty() ? raw : String.join(" ", Json.strings(body)));
    }

    private String saying(String ours, String theirs) {
        return theirs.isBlank() ? ours : ours + ": " + key.presentable(theirs);
    }
}
