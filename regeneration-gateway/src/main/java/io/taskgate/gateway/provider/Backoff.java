package io.taskgate.gateway.provider;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** Waits that double from half a second, less up to a quarter so that those who failed together do not return together. */
public final class Backoff {
    private Backoff() {}

    public static Duration after(int earlierFailures, Duration longest) {
        long full = Math.min(longest.toMillis(), 500L << Math.min(earlierFailures, 20));
        return Duration.ofMillis(full - ThreadLocalRandom.current().nextLong(full / 4 + 1));
    }
}
