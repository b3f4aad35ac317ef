package io.taskgate.gateway.edge;

import static java.util.Objects.requireNonNullElse;

import io.taskgate.gateway.provider.Backoff;
import io.taskgate.gateway.provider.Reply;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Whether the model can be reached, as this instance last saw it. While it cannot, calls are spaced out. */
final class ModelStatus {
    private static final Logger LOG = Logger.getLogger(ModelStatus.class);

    /** Short, because a few records that always fail must not hold the others up. A job's own wait grows longer. */
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(5);

    private static final Duration LONGEST_BETWEEN_PROBES = Duration.ofSeconds(30);

    /** Fewer timeouts or server errors in a row than this may be a record's doing, and pause nothing. */
    private static final int OUTAGE_AFTER = 3;

    /** At a rate limit, failures and successes take turns, and each turn is not worth a line. */
    private static final Duration QUIET = Duration.ofMinutes(1);

    record Outage(Reply.Unavailable why, Instant since) {}

    private final Supplier<Instant> clock;
    private final Set<Reply.Cause> logged = EnumSet.noneOf(Reply.Cause.class);
    private @Nullable Outage outage;
    private int failuresRunning;
    private int pausesRunning;
    private Instant pausedUntil = Instant.EPOCH;
    private Instant quietUntil = Instant.EPOCH;

    ModelStatus(Supplier<Instant> clock) {
        this.clock = clock;
    }

    synchronized void failed(Reply.Unavailable why) {
        if (++failuresRunning < OUTAGE_AFTER && why.mayBeTheRecord() && why.retryAfter() == null) {
            return;
        }
        Instant now = clock.get();
        if ((why.needsOperator() || now.isAfter(quietUntil)) && logged.add(why.cause())) {
            LOG.warnf(
                    "The model is unavailable, and its work stays queued: cause=%s problem=%s",
                    why.cause().code(), why.problem());
        }
        outage = new Outage(why, outage == null ? now : outage.since());
        // Calls that were in flight together fail together, and count as one.
        int earlier = now.isAfter(pausedUntil) ? pausesRunning++ : 0;
        Duration backoff = Backoff.after(earlier, why.needsOperator() ? LONGEST_BETWEEN_PROBES : LONGEST_PAUSE);
        Instant until = now.plus(requireNonNullElse(why.retryAfter(), backoff));
        pausedUntil = until.isAfter(pausedUntil) ? until : pausedUntil;
    }

    /** A wait that the provider has asked for runs to its end, whatever the calls still in flight bring. */
    synchronized void answered() {
        if (!logged.isEmpty()) {
            LOG.info("The model answers again");
            logged.clear();
            quietUntil = clock.get().plus(QUIET);
        }
        if (outage != null && (outage.why().retryAfter() == null || !isWaiting())) {
            outage = null;
        }
        failuresRunning = 0;
        pausesRunning = 0;
    }

    synchronized Optional<Outage> outage() {
        return Optional.ofNullable(outage);
    }

    /** While this holds, no call starts. */
    synchronized boolean isWaiting() {
        return clock.get().isBefore(pausedUntil);
    }

    /** While this holds, calls go out one at a time, to find out when the operator has mended things. */
    synchronized boolean isProbing() {
        return outage != null && outage.why().needsOperator();
    }
}
