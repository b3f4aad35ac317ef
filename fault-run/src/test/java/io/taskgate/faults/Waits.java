package io.taskgate.faults;

import static org.awaitility.Awaitility.await;

import io.taskgate.service.process.Patience;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.apache.kafka.common.KafkaFuture;

final class Waits {
    private Waits() {}

    static void until(String what, Callable<Boolean> done) {
        until(what, Duration.ofMillis(250), done);
    }

    static void until(String what, Duration every, Callable<Boolean> done) {
        await(what)
                .atMost(Patience.LIMIT)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(every)
                .until(done);
    }

    static <T> T get(KafkaFuture<T> answer) {
        return answer.toCompletionStage().toCompletableFuture().join();
    }

    static void pause(Duration time) {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
