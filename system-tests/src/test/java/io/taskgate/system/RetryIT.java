package io.taskgate.system;

import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static io.taskgate.service.TestKafka.header;
import static io.taskgate.service.process.Patience.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import io.taskgate.model.SampleChats;
import io.taskgate.model.json.Json;
import io.taskgate.service.TestKafka;
import io.taskgate.service.process.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An operator's day: tasks are rejected, the cause is put right, and they go round again. */
class RetryIT {
    private static final String TASKS = "/api/v1/datasets/day/tasks";
    private static final String RETRIES = "/api/v1/datasets/day/retries";

    @Test
    void retriesAfterAProfileChangesAndAfterAModelIsConfigured(@TempDir Path folder) throws IOException {
        Path profiles = Files.createDirectory(folder.resolve("profiles"));
        Path strict = Files.writeString(
                profiles.resolve("team.yaml"), "extends: general\nrules: {no-user-turn: error, personal-data: error}");
        String rows = SampleChats.json("""
                {'ask':'When?','reply':'Noon.'}
                {'ask':'Who?','reply':'Ask ann@dover-port.org.'}
                {'ask':'Where?','reply':''}
                nonsense
                """);
        Map<String, String> settings = new HashMap<>(Map.of("TASKGATE_PROFILES_DIR", profiles.toString()));
        WireMockServer model = new WireMockServer(
                WireMockConfiguration.options().bindAddress("127.0.0.1").dynamicPort());
        model.start();
        model.stubFor(post("/v1/chat/completions")
                .willReturn(okJson(SampleChats.json(
                        "{'model':'m','choices':[{'finish_reason':'stop','message':{'content':'In Dover.'}}]}"))));
        try (Stack stack = new Stack(folder, settings)) {
            Program server = stack.start("serve");
            stack.post(
                    "/api/v1/datasets/day/uploads?filename=a.jsonl&profile=team&map=prompt%3Dask&map=completion%3Dreply",
                    rows);
            assertThat(stack.settled("day", 4).get("rejected").asInt()).isEqualTo(3);

            Files.writeString(strict, "extends: general");
            patiently()
                    .until(() -> stack.post(
                                    "/api/v1/validate?profile=team",
                                    SampleChats.json(SampleChats.answering("ann@dover-port.org")))
                            .body()
                            .contains("\"overall_status\":\"PASS\""));
            Program byRule = stack.client("retry", "--dataset", "day", "--rule", "personal-data", "--wait");
            assertThat(byRule.status()).isEqualTo(1);
            assertThat(byRule.output()).contains("1 task sent round again", "2 accepted, 2 rejected.");

            assertABriefIsToldWhatToConfigure(stack);

            server.close();
            settings.putAll(Map.of(
                    "TASKGATE_MODEL_URL", "http://127.0.0.1:" + model.port() + "/v1", "TASKGATE_MODEL_NAME", "m"));
            stack.start("serve");
            String id = stack.json(TASKS + "?reason=no-model")
                    .at("/tasks/0/task_id")
                    .asText();
            Program byReason = stack.client("retry", "--reason", "no-model", "--wait");
            assertThat(byReason.status()).isEqualTo(1);

            assertThat(Json.write(stack.settled("day", 4)))
                    .isEqualTo("{\"submitted\":4,\"accepted\":3,\"rejected\":1,\"in_progress\":0}");
            assertThat(stack.records("day", "accepted"))
                    .map(record -> record.get("reply").asText())
                    .containsExactly("Noon.", "Ask ann@dover-port.org.", "In Dover.");
            JsonNode task = stack.json(TASKS + "/" + id);
            assertThat(task.get("outcomes"))
                    .map(outcome ->
                            outcome.get("round") + " " + outcome.get("outcome").asText())
                    .containsExactly("1 rejected", "2 accepted");
            assertThat(task.get("history").findValuesAsText("kind")).contains("refused", "retried");
            assertThat(stack.post(RETRIES + "?task_id=" + id, "").statusCode()).isEqualTo(409);
            assertThat(stack.post(RETRIES + "?profile=nope", "").statusCode()).isEqualTo(400);
            try (TestKafka kafka = new TestKafka(stack.kafka())) {
                assertThat(kafka.awaitMessages("tasks.accepted", 3, message -> true))
                        .map(message -> header(message, "round"))
                        .containsExactly("1", "2", "2");
            }
        } finally {
            model.stop();
        }
    }

    private static void assertABriefIsToldWhatToConfigure(Stack stack) {
        assertThat(stack.run(2, "brief", "create", "Write 5 chats."))
                .contains("No model is configured", "TASKGATE_MODEL_URL");
        assertThat(stack.get("/briefs/new").body()).contains("TASKGATE_MODEL_URL");
        assertThat(stack.json("/api/v1/briefs").get("briefs")).isEmpty();
    }
}
