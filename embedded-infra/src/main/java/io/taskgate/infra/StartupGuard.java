package io.taskgate.infra;

import java.time.Duration;

/**
 * Holds up the JVM's exit while a start is under way. The caller has nothing to close yet, so a Ctrl-C
 * would otherwise leave PostgreSQL behind. The hook stops nothing itself, and is gone once the start ends.
 */
final class StartupGuard implements AutoCloseable {
    private static final Duration LIMIT = Duration.ofSeconds(30);

    private final Thread hook = new Thread(() -> Polling.until(() -> this.finished, LIMIT), "infra-startup-guard");
    private volatile boolean finished;

    private StartupGuard() {}

    static StartupGuard install() {
        StartupGuard guard = new StartupGuard();
        try {
            Runtime.getRuntime().addShutdownHook(guard.hook);
        } catch (IllegalStateException exiting) {
            throw interrupted();
        }
        return guard;
    }

    static InfraException interrupted() {
        return new InfraException("Taskgate was told to stop while it was starting.");
    }

    /** Removes the hook. False if the JVM is already exiting: whatever started must then be stopped. */
    boolean release() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
            return true;
        } catch (IllegalStateException exiting) {
            return false;
        }
    }

    @Override
    public void close() {
        release();
        finished = true;
    }
}
