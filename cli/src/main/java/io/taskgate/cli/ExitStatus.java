package io.taskgate.cli;

/** The statuses that scripts rely on. */
final class ExitStatus {
    static final int OK = 0;
    static final int SOME_FAIL = 1;
    static final int CANNOT_RUN = 2;

    private ExitStatus() {}
}
