package io.taskgate.system;

import static com.github.tomakehurst.wiremock.client.WireMock.containing;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.postRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.urlEqualTo;
import static io.taskgate.service.TestKafka.header;
import static io.taskgate.service.TestKafka.message;
import static io.taskgate.service.process.Patience.patiently;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.json.Json;
import io.taskgate.service.TestKafka;
import io.taskgate.service.process.Ports;
import io.taskgate.service.process.Program;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** One running stack with a model, used the ways that producers and operators use it. */
class ServeIT extends ServerFixture {
    private static final Path CLEAN_EXAMPLE = Program.ROOT.resolve("examples/tasks/01-clean.json");

    private static TestKafka kafka;

    @BeforeAll
    static void connect() {
        kafka = new TestKafka(stack.kafka());
    }

    @AfterAll
    static void disconnect() {
        kafka.close();
    }

    @Test
    void missingFollowUpsArePaddedThenWrittenByTheModelAndTheFirstAnswerIsKept() {
        ObjectNode sent = marked("case-follow-ups", SampleTasks.with(1, SampleTasks.keepTurns(2)));
        answer("case-follow-ups", SampleTasks.clean(101));

        send("follow-ups", "k", Json.write(sent).getBytes(UTF_8));

        stack.settled("follow-ups", 1);
        JsonNode accepted = stack.records("follow-ups", "accepted").get(0);
        assertThat(accepted.get("conversations"))
                .containsExactly(
                        SampleTasks.turn(sent, 1),
                        SampleTasks.turn(sent, 2),
                        turnOf(101, 3),
                        turnOf(101, 4),
                        turnOf(101, 5),
                        turnOf(101, 6));
        String id = stack.json("/api/v1/datasets/follow-ups/tasks?producer_key=k")
                .at("/tasks/0/task_id")
                .asText();
        patiently()
                .untilAsserted(() -> assertThat(stack.json("/api/v1/datasets/follow-ups/tasks/" + id)
                                .get("history"))
                        .map(step -> step.at("/verdict/route").asText())
                        .containsExactly("repair", "regenerate", "accepted"));
    }

    @Test
    void aRewrittenTaskKeepsItsIdAndNamesItsModel() {
        answer("case-whole", SampleTasks.clean(102));

        send(
                "whole",
                "k",
                Json.write(marked("case-whole", SampleTasks.with(2, SampleTasks.thinking(" The text states so."))))
                        .getBytes(UTF_8));

        stack.settled("whole", 1);
        JsonNode accepted = stack.records("whole", "accepted").get(0);
        assertThat(accepted.get("training_data_id").asText()).isEqualTo("TD-2");
        assertThat(accepted.get("model_used_generation").asText()).isEqualTo("mock-2026");
        assertThat(SampleTasks.turn(accepted, 2)).isEqualTo(turnOf(102, 2));
    }

    @Test
    void aTaskThatTheModelCannotMendIsRejectedAfterThreeAttempts() {
        ObjectNode faulty = marked("case-hopeless", SampleTasks.with(3, SampleTasks.thinking(" The text states so.")));
        answer("case-hopeless", faulty);

        send("hopeless", "k", Json.write(faulty).getBytes(UTF_8));

        stack.settled("hopeless", 1);
        assertThat(stack.records("hopeless", "rejected").get(0).get("reason").asText())
                .isEqualTo("attempts-exhausted");
        model.verify(3, postRequestedFor(urlEqualTo(COMPLETIONS)).withRequestBody(containing("case-hopeless")));
    }

    @Test
    void badMessagesGetAReasonKeepTheirTextAndHoldNothingUp() {
        String task = Json.write(SampleTasks.clean(4));
        Map<String, byte[]> byReason = new LinkedHashMap<>();
        byReason.put("empty-record", new byte[0]);
        byReason.put("not-text", new byte[] {0, -1, -2, 7});
        byReason.put("not-an-object", "[1, 2]".getBytes(UTF_8));
        byReason.put("several-records", (task + task).getBytes(UTF_8));
        byReason.put("too-deep", "[".repeat(100_000).getBytes(UTF_8));
        byReason.put("too-large", ("{\"a\":\"" + "x".repeat(9 << 20) + "\"}").getBytes(UTF_8));
        byReason.put("no-prompt", "{\"training_data_id\":\"\\u0000\\ud800\",\"conversations\":".getBytes(UTF_8));

        byReason.forEach((reason, value) -> send("bad", reason, value));
        kafka.send(message(
                "tasks.generated", "unknown-profile", task.getBytes(UTF_8), "dataset", "bad", "profile", "../nope"));
        byReason.put("unknown-profile", task.getBytes(UTF_8));
        send("bad", null, null);
        send("bad", "escapes", "\1".repeat(20 << 20).getBytes(UTF_8));
        send("bad", "good", task.getBytes(UTF_8));

        assertThat(Json.write(stack.settled("bad", 11)))
                .isEqualTo("{\"submitted\":11,\"accepted\":1,\"rejected\":10,\"in_progress\":0}");
        Map<String, JsonNode> rejections = new HashMap<>();
        for (ConsumerRecord<byte[], byte[]> each :
                kafka.awaitMessages("tasks.rejected", 10, each -> "bad".equals(header(each, "dataset")))) {
            rejections.put(header(each, "producer_key"), SampleTasks.parse(new String(each.value(), UTF_8)));
        }
        byReason.forEach((reason, value) -> {
            JsonNode rejection = rejections.get(reason);
            assertThat(rejection.get("reason").asText()).isEqualTo(reason);
            byte[] kept = rejection.has("text")
                    ? rejection.get("text").asText().getBytes(UTF_8)
                    : Base64.getDecoder().decode(rejection.get("text_base64").asText());
            assertThat(Arrays.equals(kept, value)).as("the text of %s", reason).isTrue();
        });
        assertThat(rejections.get("escapes").get("text_truncated").asBoolean()).isTrue();
        assertThat(stack.get("/q/health").statusCode()).isEqualTo(200);
    }

    @Test
    void submitWaitsAndStatusSaysWhy() throws IOException {
        Path file =
                Files.writeString(folder.resolve("mixed é.jsonl"), Json.write(SampleTasks.clean(5)) + "\nnonsense\n");

        Program submit = stack.client("submit", file.getFileName(), "--dataset", "from files", "--wait");

        assertThat(submit.status()).isEqualTo(1);
        assertThat(submit.output()).contains("2 records submitted", "1 accepted, 1 rejected.");
        Program status = stack.client("status", "--dataset", "from files");
        assertThat(status.status()).isZero();
        assertThat(status.output()).contains("mixed é.jsonl:2", "not-an-object: The record is plain text");
        assertThat(stack.get("/").body()).contains("from files");
        assertThat(stack.get("/q/metrics").body()).contains("taskgate_verdicts_total{route=\"accepted\"}");
    }

    @Test
    void theApiChecksARecordAndAnswersMistakesWithProblems() {
        assertThat(SampleTasks.parse(stack.post("/api/v1/validate", Json.write(SampleTasks.clean(6)))
                                .body())
                        .get("overall_status")
                        .asText())
                .isEqualTo("PASS");
        assertThat(stack.get("/q/openapi").body()).contains("/api/v1/validate", "/api/v1/datasets/{name}/uploads");
        assertThat(List.of(
                        stack.post("/api/v1/validate?profile=nope", "{}"),
                        stack.post("/api/v1/validate", " ".repeat((8 << 20) + 1)),
                        stack.get("/api/v1/nothing")))
                .allMatch(response ->
                        response.headers().firstValue("Content-Type").orElse("").startsWith("application/problem+json"))
                .map(HttpResponse::statusCode)
                .containsExactly(400, 413, 404);
    }

    @Test
    void aSecondServerSaysWhatIsInUse() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Map<String, Program> byMessage = Map.of(
                    "The data directory " + stack.data + " is in use",
                    stack.launch("serve"),
                    "Choose another with --port",
                    stack.client(
                            "serve", "--data-dir", "a", "--port", taken.getLocalPort(), "--kafka-port", Ports.free()),
                    "--kafka-port",
                    stack.client(
                            "serve", "--data-dir", "b", "--port", Ports.free(), "--kafka-port", taken.getLocalPort()));

            byMessage.forEach((message, second) -> {
                assertThat(second.status()).isEqualTo(2);
                assertThat(second.output()).contains(message).doesNotContain("Exception");
            });
        }
    }

    @Test
    void aTaskSentWithKcatIsAccepted() throws IOException {
        String kcat = Program.require(folder, "kcat", List.of("kcat"), "-V");

        assertThat(new Program(
                                folder,
                                Map.of(),
                                kcat,
                                "-P",
                                "-b",
                                stack.kafka(),
                                "-t",
                                "tasks.generated",
                                CLEAN_EXAMPLE)
                        .status())
                .isZero();

        byte[] accepted = kafka.awaitMessages("tasks.accepted", 1, each -> "default".equals(header(each, "dataset")))
                .get(0)
                .value();
        assertThat(SampleTasks.parse(new String(accepted, UTF_8)))
                .isEqualTo(SampleTasks.parse(Files.readString(CLEAN_EXAMPLE)).get(0));
    }

    private static JsonNode turnOf(long seed, int number) {
        return SampleTasks.turn(SampleTasks.clean(seed), number);
    }

    /** Puts a mark in the problem, by which the mock knows the task's prompt. */
    private static ObjectNode marked(String mark, ObjectNode task) {
        SampleTasks.content(1, old -> old + " " + mark).accept(task);
        return task;
    }

    private static void answer(String mark, JsonNode record) {
        ObjectNode completion = Json.object().put("model", "mock-2026");
        completion
                .putArray("choices")
                .addObject()
                .put("finish_reason", "stop")
                .putObject("message")
                .put("content", Json.write(record));
        model.stubFor(post(COMPLETIONS).withRequestBody(containing(mark)).willReturn(okJson(Json.write(completion))));
    }

    private static void send(String dataset, String key, byte[] value) {
        kafka.send(message("tasks.generated", key, value, "dataset", dataset));
    }
}
