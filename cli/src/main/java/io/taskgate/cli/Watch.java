package io.taskgate.cli;

import java.time.Duration;

/**
 * Asks a running Taskgate how some work goes. The work outlives a restart of the server, and so does this.
 *
 * @param comfort a sentence that says what becomes of the work while the server is away
 */
record Watch(Terminal terminal, String comfort, Duration longestSilence) {
    private static final Duration PAUSE = Duration.ofMillis(300);

    interface Question<T> {
        T ask() throws InterruptedException;
    }

    Watch(Terminal terminal, String comfort) {
        this(terminal, comfort, Duration.ofMinutes(5));
    }

    static Watch ofTasks(Terminal terminal) {
        return new Watch(terminal, "The tasks go on when it is back.");
    }

    void pause() throws InterruptedException {
        Thread.sleep(PAUSE.toMillis());
    }

    <T> T ask(Question<T> question) throws InterruptedException {
        long giveUp = System.nanoTime() + longestSilence.toNanos();
        for (boolean first = true; ; first = false) {
            try {
                return question.ask();
            } catch (UserError failure) {
                if (!ApiClient.mayPass(failure)) {
                    throw failure;
                }
                if (System.nanoTime() - giveUp >= 0) {
                    throw new UserError(failure.getMessage() + " " + comfort, failure);
                }
                if (first) {
                    terminal.note("Waiting: Taskgate does not answer. " + comfort);
                }
                pause();
            }
        }
    }
}
