package io.taskgate.system;

import static io.taskgate.service.TestKafka.message;
import static io.taskgate.service.process.Patience.patiently;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.json.Json;
import io.taskgate.service.TestKafka;
import io.taskgate.service.process.Program;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What docs/data.md promises, and a client that goes away, on one stack. */
class DataIT {
    private static final String DATASETS = "/api/v1/datasets/";
    private static final int RECORDS = 1000;
    private static final String FILE = Chats.file(RECORDS);

    @TempDir
    Path folder;

    @Test
    void survivesACutConnectionADeletionInMidWorkAndARestore() throws IOException {
        try (Stack stack = new Stack(folder, Map.of("TASKGATE_TOPICS_PARTITIONS", "3"))) {
            stack.start("serve");
            cutOffAndSendAgain(stack);
            deleteInMidWorkAndUseTheNameAgain(stack);
            stack.post(DATASETS + "busy/uploads", FILE);
            assertThat(stack.json(DATASETS + "busy").at("/counts/in_progress").asInt())
                    .isPositive();
        }
        Path elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
        try (Stack restored = new Stack(elsewhere, Map.of())) {
            tar("-C", "the data", "-czf", "taskgate.tar.gz", "taskgate.layout", "kafka", "postgres");
            tar("-C", Files.createDirectory(restored.data).toString(), "-xzf", "taskgate.tar.gz");

            restored.start("serve");

            for (String dataset : List.of("busy", "kept", "reused")) {
                assertThat(Json.write(restored.settled(dataset, RECORDS))).isEqualTo(Chats.counts(RECORDS));
            }
            assertThat(restored.records("kept", "accepted")).hasSize(RECORDS / 10 * 9);
            assertThat(restored.post(DATASETS + "reused/uploads", FILE).body()).contains("\"resent\":true");
            restored.post(DATASETS + "reused/uploads", Chats.file(1));
            assertThat(restored.settled("reused", RECORDS + 1).get("rejected").asInt())
                    .as("a duplicate is still known")
                    .isEqualTo(RECORDS / 10 + 1);
        }
    }

    private static void cutOffAndSendAgain(Stack stack) throws IOException {
        String uploads = DATASETS + "kept/uploads";
        try (Socket client = new Socket(InetAddress.getLoopbackAddress(), stack.port)) {
            String head = "POST " + uploads + "?filename=a.jsonl HTTP/1.1\r\nHost: 127.0.0.1:" + stack.port
                    + "\r\nContent-Length: " + FILE.length() + "\r\n\r\n";
            client.getOutputStream().write((head + FILE.substring(0, FILE.length() / 2)).getBytes(UTF_8));
        }
        patiently().until(() -> stack.json(uploads).at("/uploads/0/status").asText(), "incomplete"::equals);
        assertThat(stack.run(0, "status", "--dataset", "kept"))
                .containsPattern("a.jsonl +incomplete .*connection broke off");

        stack.post(uploads + "?filename=a.jsonl", FILE);

        assertThat(Json.write(stack.settled("kept", RECORDS))).isEqualTo(Chats.counts(RECORDS));
        assertThat(stack.json(uploads).get("uploads").findValuesAsText("status"))
                .containsExactly("completed");
    }

    private static void deleteInMidWorkAndUseTheNameAgain(Stack stack) {
        assertThat(stack.run(2, "delete", "--dataset", "kept")).contains("Add --yes");
        assertThat(stack.run(2, "delete", "--dataset", "reused", "--yes")).contains("There is no dataset");
        try (TestKafka kafka = new TestKafka(stack.kafka())) {
            for (int life = 0; life < 2; life++) {
                Chats.file(10)
                        .lines()
                        .forEach(line -> kafka.send(
                                message("tasks.generated", null, line.getBytes(UTF_8), "dataset", "reused")));
                assertThat(Json.write(stack.settled("reused", 10))).isEqualTo(Chats.counts(10));
                assertThat(stack.run(0, "delete", "--dataset", "reused", "--yes"))
                        .contains("Deleted reused");
            }
        }
        JsonNode upload =
                SampleTasks.parse(stack.post(DATASETS + "reused/uploads", FILE).body());
        assertThat(upload.at("/counts/in_progress").asInt()).isPositive();
        assertThat(stack.delete(DATASETS + "reused").statusCode()).isEqualTo(200);
        assertThat(stack.json("/api/v1/datasets").findValuesAsText("name")).containsExactly("kept");

        assertThat(stack.post(DATASETS + "reused/uploads", FILE).body()).contains("\"resent\":false");

        assertThat(Json.write(stack.settled("reused", RECORDS))).isEqualTo(Chats.counts(RECORDS));
    }

    private void tar(String... args) {
        new Program(
                        folder,
                        Map.of(),
                        Stream.concat(Stream.of("tar"), Stream.of(args)).toArray())
                .endsWith(0);
    }
}
