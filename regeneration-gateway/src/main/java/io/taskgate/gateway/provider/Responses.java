package io.taskgate.gateway.provider;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import io.taskgate.model.text.Texts;
import java.net.http.HttpHeaders;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides what a response means. Every word of a provider's passes here, and is cleared of the key. */
final class Responses {
    private static final int DEEPEST = 50;

    /** Some gateways say with a 403 that the money is short, and a small call may then pass where a large one cannot. */
    private static final Pattern ABOUT_QUOTA = Pattern.compile(
            "(?i)quota|billing|budget|balance|credits|funds|insufficient.credit|limit.(exceeded|reached)|(spend|spending|usage|rate).limit");

    private final Adapter adapter;
    private final String askedModel;
    private final ApiKey key;

    Responses(ModelSettings settings, Adapter adapter) {
        this.adapter = adapter;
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
        Answer answer = adapter.answer(body);
        Usage usage = usage(body);
        return switch (answer.stop()) {
            case FINISHED -> finished(answer, usage);
            case CUT_OFF -> new Reply.Unusable("The reply was cut off at the model's token limit", usage);
            case BLOCKED ->
                new Reply.Declined(saying("The provider's content filter blocked the call", answer.detail()), usage);
            case REFUSED -> new Reply.Declined(saying("The model refused", answer.detail()), usage);
            case UNFINISHED ->
                new Reply.Unusable(saying("The model stopped before it had finished", answer.detail()), usage);
            case FOREIGN ->
                new Reply.Unusable(saying("The response is not " + answer.detail(), message(body, "")), usage);
        };
    }

    private Reply finished(Answer answer, Usage usage) {
        if (Texts.isBlank(answer.text())) {
            return new Reply.Unusable("The reply is empty", usage);
        }
        if (key.leaksIn(answer.text()) || key.leaksIn(answer.reasoning())) {
            return new Reply.Unusable("The reply repeats the API key", usage);
        }
        return new Reply.Complete(
                answer.text(),
                Texts.isBlank(answer.reasoning()) ? null : answer.reasoning().strip(),
                usage);
    }

    private Reply failure(int status, JsonNode body, String text, HttpHeaders headers) {
        JsonNode error = body.path("error");
        Reply.Cause cause = adapter.cause(error, headers).orElse(null);
        if (cause == null) {
            cause = cause(status, headers.firstValue("x-should-retry").orElse(""));
        }
        String answered = "The provider answered HTTP " + status;
        if (cause == null || adapter.neverFits(error)) {
            return new Reply.Declined(saying(answered, message(body, text)), usage(body));
        }
        String advice = switch (cause) {
            case CREDENTIALS -> " (check TASKGATE_MODEL_API_KEY)";
            case NOT_FOUND -> " (check TASKGATE_MODEL_URL and TASKGATE_MODEL_NAME)";
            case QUOTA -> " (the quota is used up)";
            default -> "";
        };
        Duration wait = RetryAfter.in(headers)
                .or(() -> adapter.delay(error).flatMap(RetryAfter::bounded))
                .orElse(null);
        boolean denied = status == 403
                && cause == Reply.Cause.CREDENTIALS
                && wait == null
                && !ABOUT_QUOTA
                        .matcher(error.path("code").asText() + " " + message(body, text))
                        .find();
        return new Reply.Unavailable(
                cause,
                saying(answered + advice, message(body, text)),
                wait,
                denied ? saying(answered, message(body, text)) : null);
    }

    /** Null when the fault lies with the request. A 429 that waiting cannot mend is the operator's, not the record's. */
    private static Reply.@Nullable Cause cause(int status, String shouldRetry) {
        boolean never = shouldRetry.equals("false");
        boolean passing = shouldRetry.equals("true") || (status >= 500 && !never);
        return switch (status) {
            case 401, 403, 407 -> Reply.Cause.CREDENTIALS;
            case 402 -> Reply.Cause.QUOTA;
            case 404 -> Reply.Cause.NOT_FOUND;
            case 408 -> never ? null : Reply.Cause.TIMEOUT;
            case 409 -> never ? null : Reply.Cause.RATE_LIMIT;
            case 429 -> never ? Reply.Cause.QUOTA : Reply.Cause.RATE_LIMIT;
            default -> status < 400 ? Reply.Cause.NOT_FOUND : passing ? Reply.Cause.SERVER_ERROR : null;
        };
    }

    private Usage usage(JsonNode body) {
        Usage given = adapter.usage(body);
        String model = given.model().strip();
        boolean plain =
                model.matches("\\P{Cc}{1,200}") && key.presentable(model).equals(model);
        return new Usage(plain ? model : askedModel, given.inputTokens(), given.outputTokens());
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
