package io.taskgate.gateway.provider;

import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What came of one call. No text in it holds the API key. */
public sealed interface Reply {

    /** The model finished, and wrote something. */
    record Complete(String text, Usage usage) implements Reply {}

    /** Cut off, empty or unreadable. Another attempt may do better. */
    record Unusable(String problem, Usage usage) implements Reply {}

    /** The provider will not take this record, however often it is sent. */
    record Declined(String reason, Usage usage) implements Reply {}

    /**
     * No fault of the record, which must be sent again later.
     *
     * @param retryAfter how long the provider asks to be left alone
     */
    record Unavailable(
            Cause cause, String problem, @Nullable Duration retryAfter) implements Reply {}

    /** Why a provider is unavailable. The last three usually need an operator. */
    enum Cause {
        CONNECTION,
        TIMEOUT,
        RATE_LIMIT,
        SERVER_ERROR,
        CREDENTIALS,
        NOT_FOUND,
        QUOTA;

        public String code() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
