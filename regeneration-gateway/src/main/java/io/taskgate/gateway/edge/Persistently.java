package io.taskgate.gateway.edge;

import io.taskgate.gateway.provider.Backoff;
import io.taskgate.model.text.Texts;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import org.jboss.logging.Logger;

/** Repeats a step through an outage of the database or the broker, since a reply in hand has been paid for. */
final class Persistently {
    private static final Logger LOG = Logger.getLogger(Persistently.class);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);

    interface Step {
        void run() throws ExecutionException, InterruptedException;
    }

    interface Query<T> {
        T get() throws ExecutionException, InterruptedException;
    }

    private Persistently() {}

    static void run(Job job, Step step) throws InterruptedException {
        get(job, () -> {
            step.run();
            return true;
        });
    }

    static <T> T get(Job job, Query<T> query) throws InterruptedException {
        for (int failures = 0; ; failures++) {
            try {
                return query.get();
            } catch (RuntimeException | ExecutionException failure) {
                if (failures == 0 && !Thread.currentThread().isInterrupted()) {
                    LOG.warnf(
                            "A job waits for the database or the broker: job=%d cause=%s",
                            job.id(), Texts.abbreviate(failure.toString(), 300));
                }
                Thread.sleep(Backoff.after(failures, LONGEST_WAIT).toMillis());
            }
        }
    }
}
