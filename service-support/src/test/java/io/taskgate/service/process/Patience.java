package io.taskgate.service.process;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import org.awaitility.core.ConditionFactory;

/** How tests wait for another process. */
public final class Patience {
    /** Generous, since a dozen JVMs may share two cores. */
    public static final Duration LIMIT = Duration.ofMinutes(10);

    private static final int LONGEST_PAUSE_MILLIS = 1_000;

    private Patience() {}

    /** Looks less and less often, since each look takes the processor from the work that it waits for. */
    public static ConditionFactory patiently() {
        return await().atMost(LIMIT)
                .pollDelay(Duration.ZERO)
                .pollInterval((looks, last) -> Duration.ofMillis(Math.min(50L * looks, LONGEST_PAUSE_MILLIS)));
    }
}
