package io.taskgate.gateway.provider;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class MinuteWindowTest {
    private static final long SECOND = Duration.ofSeconds(1).toNanos();

    @Test
    void holdsARequestUntilTheOldestIsAMinuteAndAMarginOld() {
        MinuteWindow window = new MinuteWindow(2, null);
        window.add(1, 0);
        window.add(1, 10 * SECOND);

        assertThat(window.waitFor(1, 15 * SECOND)).isEqualTo(46 * SECOND);
        assertThat(window.waitFor(1, 61 * SECOND)).isZero();
    }

    @Test
    void countsAnEstimateUntilTheCallIsSettled() {
        MinuteWindow window = new MinuteWindow(null, 1000);
        MinuteWindow.Call call = window.add(800, 0);
        assertThat(window.waitFor(800, SECOND)).isPositive();

        call.settle(200);

        assertThat(window.waitFor(800, SECOND)).isZero();
    }

    @Test
    void letsACallAboveTheWholeLimitGoAlone() {
        MinuteWindow window = new MinuteWindow(null, 1000);
        assertThat(window.waitFor(5000, 0)).isZero();

        window.add(5000, 0);

        assertThat(window.waitFor(1, 0)).isEqualTo(61 * SECOND);
    }
}
