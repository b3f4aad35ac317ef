package io.taskgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.json.Json;
import io.taskgate.model.report.Remedy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RepairCommandTest {
    private static final String CLEAN = Json.write(SampleTasks.clean(1)).replaceFirst("\\{", "{\"weight\": 1.50, ");
    private static final String FIXABLE = Json.write(SampleTasks.clean(2)).replaceFirst("}$", ",}");
    private static final String SHORT = Json.write(SampleTasks.with(3, SampleTasks.keepTurns(2)));

    @TempDir
    Path folder;

    @Test
    void everyRecordEndsInExactlyOneOutputAndHasAReport() throws IOException {
        Path file = Files.writeString(
                folder.resolve("in.jsonl"),
                String.join("\n", CLEAN, FIXABLE, SHORT, "oops", Json.write(SampleTasks.clean(2))));

        Run run = Run.of("repair", file, "--out", folder);

        assertThat(run.status()).isEqualTo(1);
        assertThat(Files.readAllLines(folder.resolve("accepted.jsonl")))
                .containsExactly(CLEAN, Json.write(SampleTasks.clean(2)));
        assertThat(lines("rejected.jsonl"))
                .map(line -> line.get("reason").asText())
                .containsExactly("no-model", "not-an-object", "duplicate");
        assertThat(lines("rejected.jsonl").get(0).get("text").asText()).isEqualTo(SHORT);
        assertThat(lines("reports.jsonl"))
                .map(line ->
                        line.get("outcome").asText() + " " + line.get("fixes").findValuesAsText("rule"))
                .containsExactly(
                        "accepted []", "accepted [json-syntax]", "rejected [turn-count]", "rejected []", "rejected []");
    }

    @Test
    void aSecondRunOverTheSameFolderDoesNotReadItsOwnOutput() throws IOException {
        Files.writeString(folder.resolve("in.jsonl"), CLEAN);

        Run first = Run.of("repair", folder, "--out", folder.resolve("out"));

        assertThat(Run.of("repair", folder, "--out", folder.resolve("out"))).isEqualTo(first);
        assertThat(first.status()).isZero();
    }

    @Test
    void anInputIsNeverWrittenOver() throws IOException {
        Path file = Files.writeString(folder.resolve("accepted.jsonl"), SHORT);

        assertThat(Run.of("repair", file, "--out", folder).err()).contains("both an input and an output");
        assertThat(Run.of("repair", folder, "--out", folder).status()).isEqualTo(2);
        assertThat(file).content(UTF_8).isEqualTo(SHORT);
    }

    @Test
    void inPlaceKeepsRejectedRecordsAndABackup() throws IOException {
        String before = String.join("\n", CLEAN, SHORT, FIXABLE) + "\n";
        Path file = Files.writeString(folder.resolve("in.jsonl"), before);

        Run run = Run.of("repair", file, "--in-place");

        assertThat(run.status()).isEqualTo(1);
        assertThat(Files.readAllLines(file)).containsExactly(CLEAN, SHORT, Json.write(SampleTasks.clean(2)));
        assertThat(folder.resolve("in.jsonl.bak")).content(UTF_8).isEqualTo(before);
    }

    @Test
    void inPlaceMakesATaskFilePassAndThenLeavesItAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("task.json"), Json.writeIndented(SampleTasks.clean(1)));

        Run.of("repair", file, "--in-place");

        assertThat(Run.of("validate", file).status()).isZero();
        assertThat(Run.of("repair", file, "--in-place").out()).contains("No file was changed.");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("task.json", "task.json.bak");
    }

    @Test
    void theExamplesTakeEachRoute() throws IOException {
        Run.of("repair", "../examples/tasks", "--out", folder);

        assertThat(lines("reports.jsonl"))
                .map(line -> line.get("outcome").asText()
                        + (line.get("fixes").isEmpty() ? "" : " after repair")
                        + Stream.of(Remedy.values())
                                .map(Remedy::listName)
                                .filter(list -> !line.get(list).isEmpty())
                                .map(list -> " " + list)
                                .collect(joining()))
                .containsExactly(
                        "accepted",
                        "accepted after repair",
                        "accepted after repair",
                        "rejected needs_partial_repair",
                        "rejected needs_regeneration",
                        "rejected unfixable");
    }

    @Test
    void theExampleProfileAsksForMore() {
        Run run = Run.of(
                "validate", "../examples/tasks/01-clean.json", "--profile", "../examples/profiles/documented.yaml");

        assertThat(run.out()).contains("The answer lacks documentation", "error[code-header-missing]");
    }

    private List<JsonNode> lines(String name) throws IOException {
        return Run.jsonLines(Files.readString(folder.resolve(name)));
    }
}
