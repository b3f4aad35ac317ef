package io.taskgate.service.kafka;

import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.Consumer;
import org.jboss.logging.Logger;

/**
 * Rests a channel's polling thread while a batch is worked on. SmallRye pauses a consumer whose queue is full and then
 * polls it every 2 ms, which takes the processor from the very work that it waits for. The rests are short, so the
 * consumer still follows its group.
 */
final class PollingRest {
    private static final Logger LOG = Logger.getLogger(PollingRest.class);
    private static final Duration LONGEST = Duration.ofMillis(50);

    /** Queues a question to the consumer, behind the polls that are due. */
    interface PollingThread {
        Uni<Boolean> ask(Function<Consumer<Object, Object>, Boolean> question);
    }

    private final PollingThread thread;
    private final CountDownLatch ended = new CountDownLatch(1);

    private PollingRest(PollingThread thread) {
        this.thread = thread;
    }

    static PollingRest begin(PollingThread thread) {
        PollingRest rest = new PollingRest(thread);
        rest.lookLater();
        return rest;
    }

    /** Frees the polling thread at once. */
    void end() {
        ended.countDown();
    }

    private void lookLater() {
        Uni.createFrom()
                .voidItem()
                .onItem()
                .delayIt()
                .by(LONGEST)
                .subscribe()
                .with(unused -> look(), PollingRest::giveUp);
    }

    private void look() {
        if (ended.getCount() > 0) {
            thread.ask(this::restIfPaused)
                    .subscribe()
                    .with(
                            rested -> {
                                if (rested) {
                                    look();
                                } else {
                                    lookLater();
                                }
                            },
                            PollingRest::giveUp);
        }
    }

    private boolean restIfPaused(Consumer<Object, Object> client) {
        try {
            return !client.paused().isEmpty() && !ended.await(LONGEST.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private static void giveUp(Throwable closed) {
        LOG.debug("The polling thread cannot be rested", closed);
    }
}
