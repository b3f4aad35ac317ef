package io.taskgate.system;

import static com.github.tomakehurst.wiremock.client.WireMock.badRequest;
import static com.github.tomakehurst.wiremock.client.WireMock.containing;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.report.Remedy;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The files that people bring, through the service and back out. */
class DatasetsIT extends ServerFixture {
    private static final String METADATA = """
            {"schema_version": "llm-training-data/v1", "dataset": {"name": "parcels"},
             "defaults": {"toolset_id": "main"},
             "toolsets": [{"id": "main", "tools": [{"name": "track", "input_schema":
               {"type": "object", "properties": {"code": {"type": "string"}}, "required": ["code"]}}]}],
             "files": [{"split": "train", "objective": "sft", "shards": [{"path": "a.jsonl"}, {"path": "b.jsonl"}]}]}
            """;
    private static final String CALL = """
            {"messages":[{"role":"user","content":[{"type":"text","text":"Where is my parcel?"}]},\
            {"role":"assistant","content":[{"type":"tool_call","name":"%s","call_id":"c1","arguments":%s}]}]}
            """;

    /** Then the service can mend no more of these records than {@code repair} does without a model. */
    @BeforeAll
    static void refuseToRewriteThem() {
        for (String question : List.of("Which quay?", "Anyone there?", "Where is my parcel?")) {
            model.stubFor(
                    post(COMPLETIONS).withRequestBody(containing(question)).willReturn(badRequest()));
        }
    }

    @Test
    void aTableGetsTheOutcomesOfRepairOnceItsColumnsAreMapped() throws IOException {
        Files.writeString(folder.resolve("t.csv"), "ask;reply\nWhy?;Because.\nWhich quay?;\nWhen?;Today.\n");
        stack.run(1, "submit", "t.csv", "--dataset", "table", "--wait");

        String output = submitAndCompare("table", "t.csv", "--map", "prompt=ask", "--map", "completion=reply");

        assertThat(output).contains("3 records submitted", "t.csv:3: ", "2 accepted, 1 rejected.");
        assertThat(stack.run(0, "download", "--dataset", "table", "--format", "source-backed"))
                .contains("unknown-imported-model", "Because.", "2 records written.");
    }

    @Test
    void aParquetDownloadGetsTheOutcomesOfRepairUnderAnotherProfile() throws IOException {
        Files.writeString(folder.resolve("p.jsonl"), """
                {"messages":[{"role":"user","content":"Hi"},{"role":"assistant","content":"Hello."}]}
                {"messages":[{"role":"user","content":"Anyone there?"}]}
                """);
        stack.run(0, "submit", "p.jsonl", "--dataset", "prompts", "--profile", "prompts", "--wait");
        stack.run(0, "download", "--dataset", "prompts", "--out", "p.parquet");

        String output = submitAndCompare("columns", "p.parquet");

        assertThat(Files.readAllBytes(folder.resolve("p.parquet"))).startsWith('P', 'A', 'R', '1');
        assertThat(output).contains("1 accepted, 1 rejected.");
    }

    @Test
    void aZippedBundleIsJudgedAndConvertedWithItsToolset() throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("b.zip"), Map.of("create", "true"))) {
            writeBundle(zip.getPath("/"));
        }

        String output = submitAndCompare("zipped", "b.zip");

        assertThat(output).contains("b.zip/b.jsonl:1: ", "1 accepted, 2 rejected.");
        assertThat(stack.run(0, "status", "--dataset", "zipped"))
                .contains("3 tool calls: 66.6% declared tool, 100% valid JSON", "completed");
        assertThat(stack.run(0, "download", "--dataset", "zipped", "--to", "messages"))
                .contains("\"required\":[\"code\"]");
        assertThat(stack.run(1, "download", "--dataset", "zipped", "--to", "alpaca", "--out", "lossy.json"))
                .contains("(1 record)", "--allow-loss");
        assertThat(folder.resolve("lossy.json")).doesNotExist();
    }

    @Test
    void aBundlesFolderIsOneUploadHoweverOftenItIsSent() throws IOException {
        writeBundle(Files.createDirectory(folder.resolve("bundle")));
        submitAndCompare("folder", "bundle");
        writeBundle(folder.resolve("bundle"));

        String again = stack.run(0, "submit", "bundle", "--dataset", "folder");

        assertThat(again).contains("3 records already submitted");
    }

    @Test
    void aWebPageIsAFailedUpload() throws IOException {
        Files.writeString(folder.resolve("page.jsonl"), "<!DOCTYPE html><html></html>");

        String output = stack.run(2, "submit", "page.jsonl", "--dataset", "page");

        assertThat(output).contains("web page");
        assertThat(stack.run(0, "status", "--dataset", "page")).containsPattern("page.jsonl +failed .*web page");
    }

    private static void writeBundle(Path root) throws IOException {
        Files.writeString(root.resolve("metadata.json"), METADATA);
        Files.writeString(
                root.resolve("a.jsonl"), CALL.formatted("track", "{\"code\":\"A1\"}") + CALL.formatted("track", "{}"));
        Files.writeString(root.resolve("b.jsonl"), CALL.formatted("lose", "{}"));
    }

    /** Returns what {@code submit} printed. Each input here has a record that is rejected. */
    private static String submitAndCompare(String dataset, String... input) throws IOException {
        Path local = folder.resolve(dataset + "-repaired");
        stack.run(
                1,
                Stream.concat(Stream.of("repair", "--out", local), Stream.of(input))
                        .toArray());
        String output = stack.run(
                1,
                Stream.concat(Stream.of("submit", "--dataset", dataset, "--wait"), Stream.of(input))
                        .toArray());
        String uploads = "/api/v1/datasets/" + dataset + "/uploads";
        JsonNode upload = stack.json(
                uploads + "/" + stack.json(uploads).at("/uploads/0/upload_id").asText());

        assertThat(stack.records(dataset, "accepted")).isEqualTo(lines(local.resolve("accepted.jsonl")));
        assertThat(upload.path("failed_lines"))
                .map(line -> why(line, line.path("rules").valueStream()))
                .isEqualTo(lines(local.resolve("rejected.jsonl")).stream()
                        .map(line -> why(line.at("/report/source"), errors(line.path("report"))))
                        .toList());
        return output;
    }

    private static List<String> why(JsonNode source, Stream<JsonNode> rules) {
        return Stream.concat(Stream.of(source.path("file"), source.path("line")), rules.distinct())
                .map(JsonNode::asText)
                .toList();
    }

    private static Stream<JsonNode> errors(JsonNode report) {
        return Stream.of(Remedy.values())
                .filter(remedy -> remedy != Remedy.WARNING)
                .flatMap(remedy -> report.path(remedy.listName()).findValues("rule").stream());
    }

    private static List<JsonNode> lines(Path file) throws IOException {
        return Files.readAllLines(file).stream().map(SampleTasks::parse).toList();
    }
}
