package io.taskgate.validator.edge;

import static io.taskgate.service.TestKafka.header;
import static io.taskgate.service.TestKafka.message;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.taskgate.model.Heap;
import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.event.Revision;
import io.taskgate.model.event.Topics;
import io.taskgate.model.event.WorkOrder;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.routing.Change;
import io.taskgate.model.routing.Reason;
import io.taskgate.service.InfraResource;
import io.taskgate.service.TestKafka;
import io.taskgate.service.message.Generations;
import io.taskgate.service.message.Parcel;
import io.taskgate.validator.Validator;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.awaitility.Awaitility;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
@WithTestResource(InfraResource.class)
class ValidatorChannelTest {
    private static final Topics TOPICS = new Topics("tasks");

    @ConfigProperty(name = "kafka.bootstrap.servers")
    String servers;

    @Inject
    Ledger ledger;

    @Inject
    Pool database;

    @Inject
    MeterRegistry metrics;

    private TestKafka kafka;

    @BeforeEach
    void connect() {
        kafka = new TestKafka(servers);
        Awaitility.setDefaultTimeout(Duration.ofSeconds(60));
    }

    @AfterEach
    void disconnect() {
        kafka.close();
    }

    @Test
    void acceptsACleanTaskByteForByte() {
        String task =
                Json.write(SampleTasks.clean(1)).replaceFirst("\\{", "{ \"score\" : 1.50, \"note\":\"caf\\\\u00e9\",");

        send("clean", "k1", task);

        ConsumerRecord<byte[], byte[]> accepted =
                awaitIn(TOPICS.accepted(), "clean", 1).get(0);
        assertThat(new String(accepted.value(), UTF_8)).isEqualTo(task);
        assertThat(header(accepted, "producer_key")).isEqualTo("k1");
        assertThat(header(accepted, "round")).isEqualTo("1");
        JsonNode verdict = json(awaitIn(TOPICS.verdicts(), "clean", 1).get(0));
        assertThat(verdict.get("route").asText()).isEqualTo("accepted");
        assertThat(verdict.get("task_id").asText()).isEqualTo(new String(accepted.key(), UTF_8));
    }

    @Test
    void dropsAResendAndRejectsTheSameConversationUnderAnotherKey() {
        String task = Json.write(SampleTasks.clean(2));
        send("twice", "k", task);
        send("twice", "k", task);
        send("twice", "k", task.replace("TD-2", "TD-2b"));

        JsonNode rejection = json(awaitIn(TOPICS.rejected(), "twice", 1).get(0));

        List<ConsumerRecord<byte[], byte[]>> accepted = awaitIn(TOPICS.accepted(), "twice", 1);
        assertThat(accepted).hasSize(1);
        assertThat(awaitIn(TOPICS.verdicts(), "twice", 2)).hasSize(2);
        assertThat(rejection.get("reason").asText()).isEqualTo("duplicate");
        assertThat(rejection.get("detail").asText())
                .endsWith(new String(accepted.get(0).key(), UTF_8));
    }

    @Test
    void judgesARevisionOnceAndRejectsWithTheOriginalText() {
        String original = Json.write(SampleTasks.with(3, SampleTasks.keepTurns(2)));
        send("revised", "k", original);
        Parcel<WorkOrder> order = Parcel.from(
                        awaitIn(TOPICS.repair(), "revised", 1).get(0), WorkOrder.class)
                .orElseThrow();
        Revision refusal = order.event().answer(new Change.Refused(new Reason(Reason.NO_MODEL, "No model.")));
        Parcel<Revision> answer =
                order.revised(refusal, Payload.of(original.replace("TD-3", "TD-changed")), Limits.DEFAULT);
        double resends = metrics.counter("taskgate.resends").count();

        kafka.send(message(TOPICS.revised(), refusal.task().id(), "not ours".getBytes(UTF_8)));
        kafka.send(answer.toMessage(TOPICS.revised(), refusal.task()));
        kafka.send(answer.toMessage(TOPICS.revised(), refusal.task()));

        await().until(() -> metrics.counter("taskgate.resends").count() == resends + 1);
        assertThat(awaitIn(TOPICS.rejected(), "revised", 1)).singleElement().satisfies(rejection -> {
            assertThat(json(rejection).get("reason").asText()).isEqualTo("no-model");
            assertThat(json(rejection).get("text").asText()).isEqualTo(original);
        });
    }

    @Test
    void timesATaskFromItsSubmissionThroughARevisionAndARetryFromItsOwnStart() {
        long dayAgo = System.currentTimeMillis() - 86_400_000;
        ProducerRecord<byte[], byte[]> sent = message(
                TOPICS.generated(),
                "k",
                Json.write(SampleTasks.with(7, SampleTasks.keepTurns(2))).getBytes(UTF_8),
                "dataset",
                "timed");
        kafka.send(new ProducerRecord<>(sent.topic(), null, dayAgo, sent.key(), sent.value(), sent.headers()));
        Parcel<WorkOrder> order = Parcel.from(
                        awaitIn(TOPICS.repair(), "timed", 1).get(0), WorkOrder.class)
                .orElseThrow();

        for (Change change : List.of(
                new Change.Refused(new Reason(Reason.NO_MODEL, "No model.")), new Change.Retried(Reason.NO_MODEL))) {
            kafka.send(order.revised(order.event().answer(change), order.text(), Limits.DEFAULT)
                    .toMessage(TOPICS.revised(), order.event().task()));
        }

        await().untilAsserted(() -> assertThat(metrics.get("taskgate.task.latency")
                        .tag("outcome", "rejected")
                        .summary()
                        .totalAmount())
                .isGreaterThanOrEqualTo(86_400));
        WorkOrder retried = Parcel.from(awaitIn(TOPICS.repair(), "timed", 2).get(1), WorkOrder.class)
                .orElseThrow()
                .event();
        assertThat(order.event().task().roundBegan()).isEqualTo(dayAgo);
        assertThat(retried.task().roundBegan()).isGreaterThan(dayAgo);
    }

    @Test
    void holdsABatchThroughADatabaseOutage() {
        double retries = metrics.counter("taskgate.batch.retries", "channel", "validator")
                .count();
        database.query("alter table validator.sighting rename to away").executeAndAwait();
        try {
            send("outage", "first", Json.write(SampleTasks.clean(4)));
            await().until(() -> metrics.counter("taskgate.batch.retries", "channel", "validator")
                            .count()
                    > retries);
            send("outage", "second", Json.write(SampleTasks.clean(5)));
        } finally {
            database.query("alter table validator.away rename to sighting").executeAndAwait();
        }

        assertThat(awaitIn(TOPICS.accepted(), "outage", 2))
                .map(accepted -> header(accepted, "producer_key"))
                .containsExactlyInAnyOrder("first", "second");
    }

    @Test
    void judgesEachMessageOfAPollThatUnpacksToMoreThanItMayHold() {
        byte[] large = new byte[8_000_000];
        int count = (int) (Heap.OF_PROCESS.part(32) / large.length) + 3;
        Map<String, Object> settings = Map.of(
                "bootstrap.servers",
                servers,
                "compression.type",
                "zstd",
                "max.request.size",
                2 * large.length,
                "transactional.id",
                "packed");
        // A transaction's messages become visible together, so one poll gets them all.
        try (KafkaProducer<byte[], byte[]> producer =
                new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            for (int i = 0; i < count; i++) {
                ProducerRecord<byte[], byte[]> message = message(
                        TOPICS.generated(),
                        "k",
                        Json.write(SampleTasks.clean(50 + i)).getBytes(UTF_8),
                        "dataset",
                        "packed");
                message.headers().add("padding", large);
                var unused = producer.send(message);
            }
            producer.commitTransaction();
        }

        List<ConsumerRecord<byte[], byte[]>> accepted = awaitIn(TOPICS.accepted(), "packed", count);
        assertThat(accepted)
                .map(each -> json(each).get("training_data_id").asText())
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(50, 50 + count).mapToObj(i -> "TD-" + i).toList());
        assertThat(accepted).map(each -> header(each, "producer_key")).containsOnly("k");
    }

    @Test
    void givesAReplayedPositionTheSameAnswer() {
        List<Ledger.Checked> batch = List.of(checked("a", 0), checked("a", 1), checked("b", 2));

        List<Ledger.Checked> first = ledger.record(batch);
        List<Ledger.Checked> replay = ledger.record(batch);

        for (List<Ledger.Checked> answer : List.of(first, replay)) {
            assertThat(answer).map(each -> each.arrival().position().offset()).containsExactly(0L, 2L);
            assertThat(answer).map(each -> each.inspection().report().passed()).containsExactly(true, false);
        }
    }

    private static Ledger.Checked checked(String key, long offset) {
        Arrival arrival = Arrival.submitted(
                new ConsumerRecord<>(
                        "replayed",
                        0,
                        offset,
                        key.getBytes(UTF_8),
                        Json.write(SampleTasks.clean(6)).getBytes(UTF_8)),
                Generations.NONE);
        return new Ledger.Checked(
                arrival,
                new Validator(Limits.DEFAULT)
                        .inspect(arrival.record(), ProfileCatalog.builtIn().get("auto")));
    }

    private void send(String dataset, String key, String task) {
        kafka.send(message(TOPICS.generated(), key, task.getBytes(UTF_8), "dataset", dataset));
    }

    private List<ConsumerRecord<byte[], byte[]>> awaitIn(String topic, String dataset, int count) {
        return kafka.awaitMessages(topic, count, message -> dataset.equals(header(message, "dataset")));
    }

    private static JsonNode json(ConsumerRecord<byte[], byte[]> message) {
        return SampleTasks.parse(new String(message.value(), UTF_8));
    }
}
