package io.taskgate.service.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.taskgate.service.TestInfra;
import io.taskgate.service.TestKafka;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a real broker. Each test ends with a second batch, so that a doubled first one would be seen before it. */
class TransactionsTest implements Transactions.Group {
    private static TestInfra infra;

    private final String topic = "t-" + UUID.randomUUID();
    private KafkaConsumer<byte[], byte[]> consumer;
    private Consumer<Runnable> aroundNextCommit = Runnable::run;
    private final Transactions transactions = new Transactions(this::producer);

    @BeforeAll
    static void startBroker(@TempDir Path directory) {
        infra = TestInfra.start(directory);
    }

    @AfterAll
    static void stopBroker() {
        infra.close();
    }

    @BeforeEach
    void joinGroup() throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", infra.bootstrapServers()))) {
            admin.createTopics(List.of(new NewTopic(topic, 1, (short) 1))).all().get();
        }
        consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", infra.bootstrapServers(), "group.id", topic, "enable.auto.commit", false),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
        consumer.subscribe(List.of(topic));
        await().atMost(Duration.ofSeconds(90))
                .pollInSameThread()
                .until(() -> consumer.poll(Duration.ofMillis(50)).isEmpty()
                        && !consumer.assignment().isEmpty());
    }

    @AfterEach
    void leave() {
        transactions.close();
        consumer.close();
    }

    @Test
    void aCommitThatFailedIsMadeOnceOnTheNextTry() {
        aroundNextCommit = commit -> {
            throw new TimeoutException("never sent");
        };

        assertThatThrownBy(() -> commit("first", 1)).isInstanceOf(KafkaException.class);

        assertThat(commit("first", 1)).isTrue();
        assertThat(publishedThroughSecondBatch()).containsExactly("first", "second");
    }

    @Test
    void aCommitWhoseAnswerWasLostIsNotMadeAgain() {
        aroundNextCommit = commit -> {
            commit.run();
            throw new TimeoutException("answer lost");
        };

        assertThatThrownBy(() -> commit("first", 1)).isInstanceOf(KafkaException.class);

        assertThat(commit("first", 1)).isTrue();
        assertThat(publishedThroughSecondBatch()).containsExactly("first", "second");
    }

    @Test
    void aFencedProducerIsReplaced() {
        transactions.open();
        try (Producer<byte[], byte[]> rival = producer()) {
            rival.initTransactions();
        }

        assertThatThrownBy(() -> commit("first", 1)).isInstanceOf(KafkaException.class);

        assertThat(commit("first", 1)).isTrue();
        assertThat(publishedThroughSecondBatch()).containsExactly("first", "second");
    }

    @Test
    void aBatchFromBeforeARebalanceIsLeftForItsNewOwner() {
        assertThat(commit("stale", 1, membership().generationId() - 1)).isFalse();

        assertThat(committed(consumer.assignment()).values()).containsOnlyNulls();
        assertThat(publishedThroughSecondBatch()).containsExactly("second");
    }

    @Override
    public ConsumerGroupMetadata membership() {
        return consumer.groupMetadata();
    }

    @Override
    public Map<TopicPartition, OffsetAndMetadata> committed(Set<TopicPartition> partitions) {
        return consumer.committed(partitions);
    }

    private boolean commit(String value, long offset) {
        return commit(value, offset, membership().generationId());
    }

    private boolean commit(String value, long offset, int generation) {
        return transactions.commit(
                List.of(TestKafka.message(topic, null, value.getBytes(UTF_8))),
                Map.of(new TopicPartition(topic, 0), new OffsetAndMetadata(offset)),
                generation,
                this);
    }

    private List<String> publishedThroughSecondBatch() {
        commit("second", 2);
        try (TestKafka kafka = new TestKafka(infra.bootstrapServers())) {
            kafka.awaitMessages(topic, 1, message -> new String(message.value(), UTF_8).equals("second"));
            return kafka.awaitMessages(topic, 1, message -> true).stream()
                    .map(message -> new String(message.value(), UTF_8))
                    .toList();
        }
    }

    private Producer<byte[], byte[]> producer() {
        Map<String, Object> config = Map.of("bootstrap.servers", infra.bootstrapServers(), "transactional.id", topic);
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer()) {
            @Override
            public void commitTransaction() {
                Consumer<Runnable> around = aroundNextCommit;
                aroundNextCommit = Runnable::run;
                flush();
                around.accept(super::commitTransaction);
            }
        };
    }
}
