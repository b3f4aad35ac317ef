package io.taskgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidateCommandTest {
    private static final String CLEAN = Json.write(SampleTasks.clean(1));

    @TempDir
    Path folder;

    @Test
    void aFindingReadsLikeACompilers() throws IOException {
        String doubled =
                Json.write(SampleTasks.with(2, SampleTasks.content(3, old -> "[No Thinking] [No Thinking] Why?")));
        Path file = Files.writeString(folder.resolve("a.jsonl"), CLEAN + "\n\n" + doubled + "\n");

        Run run = Run.of("validate", file);

        assertThat(run).isEqualTo(new Run(1, """
                error[doubled-turn-prefix]: Turn 3 starts with [No Thinking] twice
                  --> FILE:3, record 2, at /conversations/2/content
                   | [No Thinking] [No Thinking] Why?
                   |               ^^^^^^^^^^^^^
                   = fixable: Repair leaves one prefix, the right one for the turn.

                  1  doubled-turn-prefix  fixable

                2 records in 1 file: 1 passed, 1 failed.
                1 record has only fixable findings: try `taskgate repair`.
                """.replace("FILE", file.toString()), ""));
    }

    @Test
    void reportsComeInInputOrderAndTheFirstOfTwoCopiesStays() throws IOException {
        String tasks = IntStream.range(0, 120)
                .mapToObj(i -> Json.write(SampleTasks.clean(i % 100)))
                .collect(joining("\n"));
        Path saved = folder.resolve("new/report.jsonl");

        Run run = Run.with(Map.of(), tasks, "validate", "-", "--json", "--save-report", saved);

        List<JsonNode> reports = Run.jsonLines(run.out());
        assertThat(reports)
                .map(report -> report.at("/source/record").asInt())
                .isEqualTo(IntStream.rangeClosed(1, 120).boxed().toList());
        assertThat(reports.subList(0, 100))
                .allMatch(report -> report.get("overall_status").asText().equals("PASS"));
        assertThat(reports.get(119).at("/unfixable/0/issue").asText())
                .isEqualTo("The same conversation as record 20 at -:20");
        assertThat(saved).content(UTF_8).isEqualTo(run.out());
    }

    @Test
    void quietGivesOnlyTheStatus() {
        assertThat(Run.with(Map.of(), CLEAN, "validate", "-", "--quiet")).isEqualTo(new Run(0, "", ""));
        assertThat(Run.with(Map.of(), "{}", "validate", "-", "--quiet")).isEqualTo(new Run(1, "", ""));
    }

    @Test
    void aRecordCannotSendEscapeCodesToTheTerminal() {
        Run run = Run.with(
                Map.of(),
                Json.write(SampleTasks.with(1, SampleTasks.content(3, old -> "\033[2J Why?"))),
                "validate",
                "-");

        assertThat(run.out()).contains("\\u001b[2J Why?").doesNotContain("\033");
    }

    @Test
    void anUnreadableFileIsNamedAndTheOthersAreStillChecked() throws IOException {
        Files.writeString(folder.resolve("a.json"), "<!DOCTYPE html><html></html>");
        Files.writeString(folder.resolve("b.jsonl"), CLEAN);

        Run run = Run.of("validate", folder);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("a.json", "web page");
        assertThat(run.out()).contains("1 passed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [A,B]           |
            [A,B,]          | a comma is left over before line 1
            [A B]           | a comma is missing before line 1
            [A,B,           | may have been cut off
            Here it is: [A,B] | text or a code fence around its records
            """)
    void aFaultBetweenRecordsIsAWarning(String layout, String warning) {
        Run run = Run.with(
                Map.of(), layout.replace("A", "{\"text\":\"a\"}").replace("B", "{\"text\":\"b\"}"), "validate", "-");

        assertThat(run.out()).contains("2 passed, 0 failed");
        assertThat(run.err())
                .matches(warning == null ? "" : "warning: - is not valid JSON as a whole: .*" + warning + ".*\n");
    }

    @Test
    void aLimitCanBeSetAndSparesTheNextRecord() {
        Run run = Run.with(
                Map.of("TASKGATE_LIMITS_RECORD_BYTES", "1000"),
                CLEAN
                        + "\n{\"messages\":[{\"role\":\"user\",\"content\":\"Hi\"},{\"role\":\"assistant\",\"content\":\"Hello\"}]}",
                "validate",
                "-");

        assertThat(run.out()).contains("error[too-large]", "the limit is 1,000", "1 passed, 1 failed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            validate nowhere.json                       | nowhere.json does not exist
            validate -                                  | No records were found
            validate - --profile coding                 | unknown profile "coding"
            validate - --profile none.yaml              | no such profile file
            validate - --jsno                           | Did you mean --json?
            valdate -                                   | Did you mean validate?
            validate                                    | See `taskgate validate --help`
            repair -                                    | either --out DIR or --in-place
            repair - --in-place                         | Only files can be rewritten in place
            rules turncount                             | Did you mean turn-count?
            serve --port 70000                          | from 1 to 65535
            submit pom.xml --dataset a/b                | cannot be a dataset's name
            status --server ftp://x                     | is not a server's address
            """)
    void aMistakeIsASentenceAndStatusTwo(String command, String message) {
        Run run = Run.with(Map.of("HOME", folder.toString()), "", (Object[]) command.split(" "));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).startsWith("error: ").contains(message).doesNotContain("Exception", "\tat ");
        assertThat(run.out()).isEmpty();
    }
}
