package io.taskgate.gateway.provider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class PacedClientTest {
    private static final Reply OK = new Reply.Complete("OK", null, new Usage("m", 1, 1));

    private final PacedClient client = new PacedClient(
            prompt -> OK,
            Replies.settings(Provider.OPENAI, 1, "REQUESTS_PER_MINUTE=1").orElseThrow());

    @Test
    void asksNoGateWhileACallWaitsForRoom() throws InterruptedException {
        assertThat(client.complete("First")).isEqualTo(OK);
        AtomicBoolean asked = new AtomicBoolean();
        FutureTask<Optional<Reply>> call =
                new FutureTask<>(() -> client.completeIf("Second", () -> asked.getAndSet(true)));
        Thread caller = new Thread(call);
        caller.start();
        await().until(() -> caller.getState() == Thread.State.TIMED_WAITING);

        caller.interrupt();

        assertThatThrownBy(call::get).hasCauseInstanceOf(InterruptedException.class);
        assertThat(asked).isFalse();
    }

    @Test
    void givesBackThePlaceOfACallThatItsGateStops() throws InterruptedException {
        assertThat(client.completeIf("First", () -> false)).isEmpty();

        await().until(() -> client.completeIf("Second", () -> true).isPresent());
    }
}
