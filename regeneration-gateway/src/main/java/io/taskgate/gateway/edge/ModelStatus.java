package io.taskgate.gateway.edge;

import static java.util.Objects.requireNonNullElse;

import io.taskgate.gateway.provider.Backoff;
import io.taskgate.gateway.provider.Reply;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Whether the model can be reached, as this instance last saw it. While it cannot, calls are spaced out. */
@Singleton
class ModelStatus {
    private static final Logger LOG = Logger.getLogger(ModelStatus.class);

    /** Short, because one record that always fails must not hold the others up. A job's own wait grows longer. */
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(5);

    /** At a rate limit, failures and successes take turns, and each turn is not worth a line. */
    private static final Duration QUIET = Duration.ofMinutes(1);

    private final Set<Reply.Cause> logged = EnumSet.noneOf(Reply.Cause.class);
    private Reply.@Nullable Unavailable problem;
    private int failuresRunning;
    private Instant pausedUntil = Instant.EPOCH;
    private Instant quietUntil = Instant.EPOCH;

    synchronized void failed(Reply.Unavailable why) {
        Instant now = Instant.now();
        if (now.isAfter(quietUntil) && logged.add(why.cause())) {
            LOG.warnf(
                    "The model is unavailable, and its work stays queued: cause=%s problem=%s",
                    why.cause().code(), why.problem());
        }
        problem = why;
        // Calls that were in flight together fail together, and count as one.
        int earlier = now.isAfter(pausedUntil) ? failuresRunning++ : 0;
        Instant until = now.plus(requireNonNullElse(why.retryAfter(), Backoff.after(earlier, LONGEST_PAUSE)));
        pausedUntil = until.isAfter(pausedUntil) ? until : pausedUntil;
    }

    synchronized void answered() {
        if (!logged.isEmpty()) {
            LOG.info("The model answers again");
            logged.clear();
            quietUntil = Instant.now().plus(QUIET);
        }
        problem = null;
        failuresRunning = 0;
    }

    synchronized Optional<Reply.Unavailable> problem() {
        return Optional.ofNullable(problem);
    }

    synchronized boolean isPaused() {
        return Instant.now().isBefore(pausedUntil);
    }
}
