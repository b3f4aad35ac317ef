package io.taskgate.service.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class PollingRestTest {
    private static final Set<TopicPartition> PARTITIONS = Set.of(new TopicPartition("tasks", 0));

    private final Consumer<Object, Object> consumer = new MockConsumer<>("earliest");
    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private final List<Boolean> rested = new CopyOnWriteArrayList<>();
    private final PollingRest rest = PollingRest.begin(this::ask);

    @AfterEach
    void stop() {
        rest.end();
        thread.shutdown();
    }

    @Test
    void restsOnlyOnceTheConsumerIsPaused() {
        await().until(() -> rested.size() >= 2);
        assertThat(rested).containsOnly(false);

        pause();

        await().until(() -> rested.contains(true));
    }

    @Test
    void letsPollsInBetweenAndEndsForGood() throws Exception {
        pause();
        await().until(() -> rested.contains(true));
        poll();

        rest.end();

        poll();
        poll();
        int looks = rested.size();
        poll();
        poll();
        assertThat(rested).hasSize(looks);
    }

    private void pause() {
        thread.execute(() -> {
            consumer.assign(PARTITIONS);
            consumer.pause(PARTITIONS);
        });
    }

    private void poll() throws Exception {
        thread.submit(() -> {}).get();
    }

    private Uni<Boolean> ask(Function<Consumer<Object, Object>, Boolean> question) {
        return Uni.createFrom()
                .completionStage(CompletableFuture.supplyAsync(() -> question.apply(consumer), thread))
                .invoke(answer -> rested.add(answer));
    }
}
