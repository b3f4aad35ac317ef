package io.taskgate.gateway.provider;

import java.net.http.HttpHeaders;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;

/** Reads how long a provider asks its client to wait. */
final class RetryAfter {
    /** A wrong clock or header must not park the work for days. */
    private static final Duration LONGEST = Duration.ofMinutes(15);

    private static final String NUMBER = "\\d{1,12}(\\.\\d+)?";

    private RetryAfter() {}

    static Optional<Duration> in(HttpHeaders headers) {
        return headers.firstValue("retry-after-ms")
                .filter(millis -> millis.matches(NUMBER))
                .map(millis -> Duration.ofMillis((long) Double.parseDouble(millis)))
                .or(() -> headers.firstValue("retry-after").flatMap(RetryAfter::secondsOrDate))
                .flatMap(RetryAfter::bounded);
    }

    static Optional<Duration> bounded(Duration wait) {
        return wait.toMillis() > 0 ? Optional.of(wait.compareTo(LONGEST) > 0 ? LONGEST : wait) : Optional.empty();
    }

    private static Optional<Duration> secondsOrDate(String value) {
        if (value.matches(NUMBER)) {
            return Optional.of(Duration.ofMillis((long) (Double.parseDouble(value) * 1000)));
        }
        try {
            return Optional.of(
                    Duration.between(Instant.now(), ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME)));
        } catch (DateTimeParseException neither) {
            return Optional.empty();
        }
    }
}
