package io.taskgate.gateway.edge;

import static com.github.tomakehurst.wiremock.client.WireMock.jsonResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.taskgate.gateway.Outcome;
import io.taskgate.gateway.Samples;
import io.taskgate.gateway.provider.Usage;
import io.taskgate.model.Payload;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.event.TaskRef;
import io.taskgate.model.event.WorkOrder;
import io.taskgate.model.json.Json;
import io.taskgate.model.routing.Change;
import io.taskgate.model.routing.Progress;
import io.taskgate.model.routing.Scope;
import io.taskgate.service.InfraResource;
import io.taskgate.service.message.Parcel;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.junit.jupiter.api.Test;

@QuarkusTest
@WithTestResource(InfraResource.class)
@WithTestResource(ModelResource.class)
class GatewayTest extends RunningGateway {

    @Test
    void keepsTheOpeningTurnsAndCallsOnceForAnOrderDeliveredTwice() {
        ObjectNode failed = Samples.badFollowUp(11);
        reply(11, freshTask(11));

        submit(11, failed);

        JsonNode task = outcome(TOPICS.accepted(), 11);
        assertThat(SampleTasks.turn(task, 1)).isEqualTo(SampleTasks.turn(failed, 1));
        assertThat(SampleTasks.turn(task, 2)).isEqualTo(SampleTasks.turn(failed, 2));
        assertThat(task.get("model_used_generation").asText()).isEqualTo("sample; turns 3-6: writer-2026");
        await().until(() -> jobs(11, "state = 'done' and text is null") == 1);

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
        Job job = queue.claim(1, Set.of(), Holds.NONE).get(0);
        assertThat(queue.claim(1, Set.of(), Holds.NONE)).as("a job under lease").isEmpty();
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
        assertThat(health.call().getData().orElseThrow().get("why")).asString().endsWith("Wrong key [API key]");
        assertThat(registry.get("taskgate.model.paused")
                        .tag("cause", "credentials")
                        .gauge()
                        .value())
                .isEqualTo(1);

        assertThat(regeneration(13).get("state").asText()).isEqualTo("paused");
        assertThat(regeneration(13).at("/total/cost").isMissingNode()).isTrue();

        reply(13, okJson(Samples.completion(Samples.sections(SampleTasks.clean(113)), "stop")));

        assertThat(outcome(TOPICS.accepted(), 13).get("training_data_id").asText())
                .isEqualTo("TD-13");
        assertThat(jobs(13, "true")).isEqualTo(1);
        assertThat(health.call().getData().orElseThrow()).containsEntry("state", "running");
    }

    @Test
    void neverAcceptsAReplyThatWasCutOff() {
        reply(14, okJson(Samples.completion(Json.write(SampleTasks.clean(114)), "length")));

        submit(14, Samples.shortCode(14));

        assertThat(outcome(TOPICS.rejected(), 14).get("reason").asText()).isEqualTo("attempts-exhausted");
        assertThat(calls(14)).isEqualTo(3);
        assertThat(regeneration(14).get("total"))
                .hasToString("{\"calls\":3,\"input_tokens\":300,\"output_tokens\":2700,\"cost\":0.0276}");
        assertThat(SampleTasks.parse(get(taskPath(14))).get("calls").findValuesAsText("result"))
                .containsExactly("unusable-reply", "unusable-reply", "unusable-reply");
        assertThat(get("/q/metrics")).contains("taskgate_model_cost_total{model=\"writer\"");
    }

    @Test
    void rejectsWithTheSettingToChangeWhenThereIsNoModel() throws InterruptedException {
        restart(Optional.empty(), ledger);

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
}
