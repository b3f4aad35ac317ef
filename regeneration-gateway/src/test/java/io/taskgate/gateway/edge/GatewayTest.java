package io.taskgate.gateway.edge;

import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.client.WireMock.containing;
import static com.github.tomakehurst.wiremock.client.WireMock.jsonResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.postRequestedFor;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.taskgate.gateway.Outcome;
import io.taskgate.gateway.Regenerator;
import io.taskgate.gateway.Samples;
import io.taskgate.gateway.provider.Usage;
import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.event.TaskRef;
import io.taskgate.model.event.Topics;
import io.taskgate.model.event.WorkOrder;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.routing.Change;
import io.taskgate.model.routing.Progress;
import io.taskgate.model.routing.Scope;
import io.taskgate.service.InfraResource;
import io.taskgate.service.TestKafka;
import io.taskgate.service.kafka.Publisher;
import io.taskgate.service.message.Parcel;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The gateway beside the real validator. Each test has one task, in a dataset named after the task's own id. */
@QuarkusTest
@WithTestResource(InfraResource.class)
@WithTestResource(ModelResource.class)
class GatewayTest {
    private static final Topics TOPICS = new Topics("tasks");

    @ConfigProperty(name = "kafka.bootstrap.servers")
    String servers;

    @Inject
    Workers workers;

    @Inject
    JobRunner runner;

    @Inject
    JobQueue queue;

    @Inject
    JobStore store;

    @Inject
    Sql sql;

    @Inject
    Publisher publisher;

    @Inject
    ModelStatus status;

    @Inject
    ModelMetrics metrics;

    @Inject
    MeterRegistry registry;

    @Inject
    @Readiness
    ModelHealth health;

    WireMockServer model;
    private TestKafka kafka;

    @BeforeEach
    void connect() {
        kafka = new TestKafka(servers);
    }

    @AfterEach
    void restore() throws InterruptedException {
        kafka.close();
        workers.stop();
        workers.start(runner);
    }

    @Test
    void keepsTheOpeningTurnsAndCallsOnceForAnOrderDeliveredTwice() {
        ObjectNode failed = Samples.badFollowUp(11);
        reply(11, freshTask(11));

        submit(11, failed);

        JsonNode task = outcome(TOPICS.accepted(), 11);
        assertThat(SampleTasks.turn(task, 1)).isEqualTo(SampleTasks.turn(failed, 1));
        assertThat(SampleTasks.turn(task, 2)).isEqualTo(SampleTasks.turn(failed, 2));
        assertThat(task.get("model_used_generation").asText()).isEqualTo("sample; turns 3-6: writer-2026");
        await().until(() ->
                jobs(11, "state = 'done' and text is null and model = 'writer-2026' and output_tokens = 900") == 1);

        Parcel<WorkOrder> order =
                Parcel.from(first(TOPICS.regenerate(), 11), WorkOrder.class).orElseThrow();
        TaskRef same = order.event().task();
        WorkOrder nextRound =
                new WorkOrder(same, new Progress(2, 0, 0, 0, false, null), List.of(), Scope.RECORD, List.of(), null);
        kafka.send(order.toMessage(TOPICS.regenerate(), same));
        kafka.send(new Parcel<>(nextRound, Payload.of("{}"), Payload.of("{}")).toMessage(TOPICS.regenerate(), same));

        assertThat(outcome(TOPICS.rejected(), 11).get("reason").asText()).isEqualTo("no-prompt");
        assertThat(jobs(11, "round = 1"))
                .isEqualTo(jobs(11, "round = 1 and state = 'done'"))
                .isEqualTo(1);
        assertThat(calls(11)).isEqualTo(1);
    }

    @Test
    void publishesAfterACrashTheReplyThatItHadStored() throws InterruptedException {
        workers.stop();
        submit(12, Samples.shortCode(12));
        await().until(() -> jobs(12, "true") == 1);
        Job job = queue.claim(1, Set.of()).get(0);
        assertThat(queue.claim(1, Set.of())).as("a job under lease").isEmpty();
        Payload stored = Payload.of(Json.write(SampleTasks.clean(12).put("summary", "Stored before the crash.")));
        store.answer(
                job,
                store.order(job).orElseThrow(),
                new Outcome.Answered(new Change.Regenerated(Scope.RECORD, "m"), stored, new Usage("m", 1, 1)));

        workers.start(runner);

        await().until(() -> jobs(12, "state = 'done'") == 1);
        assertThat(outcome(TOPICS.accepted(), 12).get("summary").asText()).isEqualTo("Stored before the crash.");
        assertThat(calls(12)).isZero();
    }

    @Test
    void waitsOutAnOutageWithoutSpendingAnAttempt() {
        reply(13, jsonResponse("{\"error\":{\"message\":\"Wrong key " + ModelResource.KEY + "\"}}", 401));

        submit(13, Samples.shortCode(13));

        await().until(() -> jobs(13, "tries >= 2") == 1);
        assertThat(health.call().getStatus()).isEqualTo(HealthCheckResponse.Status.UP);
        assertThat(health.call().getData().orElseThrow().get("problem"))
                .asString()
                .endsWith("Wrong key [API key]");
        assertThat(registry.get("taskgate.model.unavailable")
                        .tag("cause", "credentials")
                        .gauge()
                        .value())
                .isEqualTo(1);

        reply(13, okJson(Samples.completion(Samples.sections(SampleTasks.clean(113)), "stop")));

        assertThat(outcome(TOPICS.accepted(), 13).get("training_data_id").asText())
                .isEqualTo("TD-13");
        assertThat(jobs(13, "true")).isEqualTo(1);
        assertThat(health.call().getData().orElseThrow()).containsEntry("state", "ok");
    }

    @Test
    void neverAcceptsAReplyThatWasCutOff() {
        reply(14, okJson(Samples.completion(Json.write(SampleTasks.clean(114)), "length")));

        submit(14, Samples.shortCode(14));

        assertThat(outcome(TOPICS.rejected(), 14).get("reason").asText()).isEqualTo("attempts-exhausted");
        assertThat(calls(14)).isEqualTo(3);
        assertThat(registry.counter("taskgate.model.calls", "result", "unusable-reply", "scope", "record")
                        .count())
                .isEqualTo(3);
    }

    @Test
    void rejectsWithTheSettingToChangeWhenThereIsNoModel() throws InterruptedException {
        Regenerator none = new Regenerator(null, ProfileCatalog.builtIn(), Limits.DEFAULT, Clock.systemUTC());
        workers.stop();
        workers.start(new JobRunner(none, store, queue, publisher, TOPICS, Limits.DEFAULT, status, metrics));

        submit(15, Samples.shortCode(15));

        JsonNode rejection = outcome(TOPICS.rejected(), 15);
        assertThat(rejection.get("reason").asText()).isEqualTo("no-model");
        assertThat(rejection.get("text").asText()).isEqualTo(Json.write(Samples.shortCode(15)));
    }

    @Test
    void passesASlowCallAndHandsItsJobBackAtShutdown() throws InterruptedException {
        reply(16, freshTask(16).withFixedDelay(600_000));
        reply(17, freshTask(17));
        submit(16, Samples.shortCode(16));
        await().until(() -> calls(16) == 1);

        submit(17, Samples.shortCode(17));
        assertThat(outcome(TOPICS.accepted(), 17).get("training_data_id").asText())
                .isEqualTo("TD-17");
        workers.stop();

        assertThat(jobs(16, "state = 'queued' and owner is null and due_at <= now()"))
                .isEqualTo(1);
        reply(16, freshTask(16));
        workers.start(runner);
        assertThat(outcome(TOPICS.accepted(), 16).get("training_data_id").asText())
                .isEqualTo("TD-16");
    }

    private static ResponseDefinitionBuilder freshTask(int task) {
        return okJson(Samples.completion("[" + Json.write(SampleTasks.clean(100L + task)) + "]", "stop"));
    }

    private void reply(int task, ResponseDefinitionBuilder response) {
        model.stubFor(post(anyUrl()).withRequestBody(containing("TD-" + task)).willReturn(response));
    }

    private int calls(int task) {
        return model.findAll(postRequestedFor(anyUrl()).withRequestBody(containing("TD-" + task)))
                .size();
    }

    private long jobs(int task, String condition) {
        return sql.run("select count(*) from gateway.job where dataset = $1 and " + condition, "TD-" + task)
                .get(0)
                .getLong(0);
    }

    private void submit(int task, JsonNode record) {
        kafka.send(TestKafka.message(
                TOPICS.generated(), "key", Json.write(record).getBytes(UTF_8), "dataset", "TD-" + task));
    }

    private ConsumerRecord<byte[], byte[]> first(String topic, int task) {
        return kafka.awaitMessages(topic, 1, message -> ("TD-" + task).equals(TestKafka.header(message, "dataset")))
                .get(0);
    }

    private JsonNode outcome(String topic, int task) {
        return SampleTasks.parse(new String(first(topic, task).value(), UTF_8));
    }
}
