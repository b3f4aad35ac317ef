package io.taskgate.infra;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits for things that send no notification, such as the end of a process that is not our child. */
final class Polling {
    private static final Duration INTERVAL = Duration.ofMillis(10);

    private Polling() {}

    /** Whether the condition came true in time. An interrupt is kept for the caller and does not end the wait. */
    static boolean until(BooleanSupplier condition, Duration limit) {
        long deadline = System.nanoTime() + limit.toNanos();
        boolean interrupted = false;
        try {
            while (!condition.getAsBoolean()) {
                if (System.nanoTime() - deadline > 0) {
                    return false;
                }
                interrupted |= Thread.interrupted();
                LockSupport.parkNanos(INTERVAL.toNanos());
            }
            return true;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
