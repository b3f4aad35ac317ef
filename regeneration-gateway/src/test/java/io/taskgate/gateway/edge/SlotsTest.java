package io.taskgate.gateway.edge;

import static org.assertj.core.api.Assertions.assertThat;

import io.taskgate.gateway.provider.Reply;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class SlotsTest {
    private Instant now = Instant.parse("2030-01-01T00:00:00Z");
    private final ModelStatus status = new ModelStatus(() -> now);
    private final Slots slots = new Slots(4, status);

    @Test
    void probesWithOneCallUntilTheOperatorHasMendedThings() {
        status.failed(new Reply.Unavailable(Reply.Cause.CREDENTIALS, "Bad key", null));
        assertThat(slots.free()).isZero();

        now = now.plusSeconds(1);
        assertThat(slots.free()).isEqualTo(1);
        slots.take(job(1));
        now = now.plusSeconds(600);
        assertThat(slots.free()).isZero();

        status.answered();
        assertThat(slots.free()).isEqualTo(3);
    }

    @Test
    void waitsAsLongAsTheProviderAsksEvenIfAnotherCallSucceeds() {
        status.failed(new Reply.Unavailable(Reply.Cause.RATE_LIMIT, "Slow down", Duration.ofSeconds(40)));
        status.answered();

        now = now.plusSeconds(39);
        assertThat(slots.free()).isZero();
        now = now.plusSeconds(1);
        assertThat(slots.free()).isEqualTo(4);
    }

    @Test
    void pausesForTimeoutsOnlyWhenTheyComeInARow() {
        Reply.Unavailable timeout = new Reply.Unavailable(Reply.Cause.TIMEOUT, "Slow", null);
        status.failed(timeout);
        status.failed(timeout);
        assertThat(slots.free()).isEqualTo(4);

        status.failed(timeout);

        assertThat(slots.free()).isZero();
    }

    @Test
    void stopsCallingWhenAnswersPileUp() {
        for (int id = 0; id < 8; id++) {
            assertThat(slots.free()).isPositive();
            slots.take(job(id));
            slots.called(job(id));
        }

        assertThat(slots.free()).isZero();
    }

    @Test
    void sendsBackAJobThatWasMadeReadyBeforeAPause() throws InterruptedException {
        slots.take(job(1));
        slots.take(job(2));
        assertThat(slots.awaitTurn(job(1))).isTrue();

        status.failed(new Reply.Unavailable(Reply.Cause.QUOTA, "Used up", null));
        now = now.plusSeconds(1);

        assertThat(slots.awaitTurn(job(2))).isFalse();
    }

    @Test
    void resumesWhenTheProbeIsNotRefusedSoon() throws InterruptedException {
        probe(1);
        now = now.plusSeconds(2);
        assertThat(slots.free()).isZero();

        now = now.plusSeconds(1);

        assertThat(slots.free()).isEqualTo(3);
        assertThat(status.outage()).isEmpty();
        slots.take(job(2));
        assertThat(slots.awaitTurn(job(2))).isTrue();
    }

    @Test
    void probesANewPauseWhileTheLastProbeIsStillOut() throws InterruptedException {
        probe(1);
        now = now.plusSeconds(60);

        probe(2);

        assertThat(slots.free()).isZero();
        assertThat(status.outage()).isPresent();
    }

    private void probe(long id) throws InterruptedException {
        status.failed(new Reply.Unavailable(Reply.Cause.CREDENTIALS, "Bad key", null));
        now = now.plusSeconds(2);
        assertThat(slots.free()).isEqualTo(1);
        slots.take(job(id));
        assertThat(slots.awaitTurn(job(id))).isTrue();
        status.sent();
    }

    private static Job job(long id) {
        return new Job(id, 0, false, false);
    }
}
