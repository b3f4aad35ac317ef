package io.taskgate.gateway.provider;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gemini gives one status for a rate limit and a used-up quota, and says in the body which it is and how long to wait. */
final class GeminiErrors {
    private static final Pattern NO_QUOTA = Pattern.compile("limit: 0(?![.,]?\\d)");
    private static final Pattern DELAY = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,12})?)(ms|s)");
    private static final Pattern PLEASE_RETRY = Pattern.compile("Please retry in " + DELAY.pattern());

    private GeminiErrors() {}

    static Optional<Reply.Cause> cause(JsonNode error) {
        String message = error.path("message").asText("");
        if (violates(error, "PerDay")
                || violates(error, "Daily")
                || NO_QUOTA.matcher(message).find()) {
            return Optional.of(Reply.Cause.QUOTA);
        }
        // A bad key comes as a 400, which would otherwise reject every record.
        boolean badKey = message.startsWith("API key ")
                || details(error, "ErrorInfo")
                        .anyMatch(info -> info.path("reason").asText().startsWith("API_KEY_"));
        return badKey || error.path("status").asText().equals("FAILED_PRECONDITION")
                ? Optional.of(Reply.Cause.CREDENTIALS)
                : Optional.empty();
    }

    static Optional<Duration> delay(JsonNode error) {
        return details(error, "RetryInfo")
                .findFirst()
                .flatMap(info -> duration(DELAY.matcher(info.path("retryDelay").asText())))
                .or(() -> duration(PLEASE_RETRY.matcher(error.path("message").asText(""))))
                .or(() -> violates(error, "PerMinute") ? Optional.of(Duration.ofMinutes(1)) : Optional.empty());
    }

    private static boolean violates(JsonNode error, String period) {
        return details(error, "QuotaFailure")
                .flatMap(failure -> failure.path("violations").valueStream())
                .anyMatch(violation -> violation.path("quotaId").asText().contains(period));
    }

    private static Stream<JsonNode> details(JsonNode error, String type) {
        return error.path("details")
                .valueStream()
                .filter(detail -> detail.path("@type").asText().endsWith("google.rpc." + type));
    }

    private static Optional<Duration> duration(Matcher time) {
        if (!time.find()) {
            return Optional.empty();
        }
        double millis = Double.parseDouble(time.group(1)) * (time.group(2).equals("s") ? 1000 : 1);
        return Optional.of(Duration.ofMillis((long) Math.ceil(millis)));
    }
}
