package io.taskgate.gateway.edge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.QuarkusTestProfile;
import io.quarkus.test.junit.TestProfile;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.taskgate.gateway.Samples;
import io.taskgate.model.SampleTasks;
import io.taskgate.service.InfraResource;
import jakarta.inject.Inject;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Breaks each worker while the broker and the database go on answering. */
@QuarkusTest
@TestProfile(LivenessTest.Impatient.class)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@WithTestResource(InfraResource.class)
@WithTestResource(ModelResource.class)
class LivenessTest extends RunningGateway {

    public static class Impatient implements QuarkusTestProfile {
        @Override
        public Map<String, String> getConfigOverrides() {
            return Map.of("taskgate.instance.stall-after", "1s");
        }
    }

    @Inject
    KafkaClientService channels;

    @Test
    @Order(1)
    void workersThatStandStillFailLivenessUntilTheyMoveAgain() {
        reply(71, freshTask(71));
        sql.run("alter table gateway.job add constraint never_done check (state <> 'done') not valid");
        sql.run("alter table gateway.job rename to away");
        submit(71, Samples.badFollowUp(71));
        awaitDown("regenerate", "stalled for");
        awaitDown("regenerate-claims", "stalled for");

        sql.run("alter table gateway.away rename to job");
        awaitDown("regenerate-answers", "stalled for");

        sql.run("alter table gateway.job drop constraint never_done");
        await().until(() -> jobs(71, "state = 'done'") == 1
                && liveness().get("status").asText().equals("UP"));
    }

    @Test
    @Order(2)
    void anIdleConsumerThatHasLeftItsGroupFailsLiveness() throws Exception {
        channels.getConsumer("regenerate")
                .runOnPollingThread(consumer -> {
                    consumer.unsubscribe();
                })
                .await()
                .indefinitely();
        // A static member leaves without a word, and the broker would wait out its session.
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", servers))) {
            admin.removeMembersFromConsumerGroup("tasks.regenerate", new RemoveMembersFromConsumerGroupOptions())
                    .all()
                    .toCompletionStage()
                    .exceptionally(alreadyGone -> null)
                    .toCompletableFuture()
                    .get();
        }

        awaitDown("regenerate", "out of its consumer group");
    }

    private void awaitDown(String worker, String why) {
        await().untilAsserted(() -> {
            JsonNode live = liveness();
            assertThat(live.findValuesAsText(worker)).anyMatch(state -> state.startsWith(why));
            assertThat(live.get("status").asText()).isEqualTo("DOWN");
        });
    }

    private JsonNode liveness() {
        return SampleTasks.parse(get("/q/health/live"));
    }
}
