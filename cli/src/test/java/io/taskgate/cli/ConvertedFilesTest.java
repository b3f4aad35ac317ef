package io.taskgate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.convert.RandomRecords;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.record.Fingerprint;
import io.taskgate.model.record.TaskRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Generated records, through real files and past the real validator. */
class ConvertedFilesTest {
    private static final Profile GENERAL = ProfileCatalog.builtIn().get("general");

    @TempDir
    Path folder;

    private Path generate(String target) throws IOException {
        return Files.write(
                folder.resolve("in.jsonl"),
                IntStream.range(0, 120)
                        .mapToObj(seed -> seed * 7_919_311L)
                        .map(seed -> target.matches(".*preference|kto")
                                ? RandomRecords.pair(seed)
                                : RandomRecords.chat(seed))
                        .map(Json::write)
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({
        "messages, openai",
        "openai-preference, openai",
        "trl, trl",
        "trl-preference, trl",
        "kto, trl",
        "prompt-completion, trl",
        "sharegpt, llama-factory",
        "sharegpt-preference, llama-factory",
        "alpaca, llama-factory",
        "alpaca-preference, llama-factory",
        "source-backed, general",
        "id-messages, general",
        "bundle, general"
    })
    void theTrainersProfileFindsNothingButDuplicates(String target, String profile) throws IOException {
        Path out = folder.resolve("out.jsonl");
        Run.of("convert", generate(target), "--to", target, "--out", out, "--allow-loss");

        List<JsonNode> reports = Run.jsonLines(
                Run.of("validate", out, "--profile", profile, "--json").out());

        assertThat(reports).hasSizeGreaterThan(100);
        assertThat(reports.stream()
                        .flatMap(report -> Stream.of(
                                        "locally_fixable", "needs_partial_repair", "needs_regeneration", "unfixable")
                                .flatMap(list -> report.path(list).valueStream())))
                .allMatch(finding -> finding.path("rule").asText().equals("duplicate"));
    }

    @ParameterizedTest
    @CsvSource({
        "messages, source-backed, json",
        "messages, source-backed, parquet",
        "trl, trl, parquet",
        "sharegpt, messages, parquet",
        "sharegpt-preference, openai-preference, parquet",
        "trl-preference, trl-preference, json"
    })
    void recordsComeBackFromAFileOfAnotherType(String home, String away, String extension) throws IOException {
        Path start = folder.resolve("start.jsonl");
        Path there = folder.resolve("there." + extension);
        Run.of("convert", generate(home), "--to", home, "--out", start, "--allow-loss");
        Run.of("convert", start, "--to", away, "--out", there);

        Run back = Run.of("convert", there, "--to", home, "--out", "-");

        assertThat(fingerprints(back.out()))
                .as(back.err())
                .hasSize(120)
                .isEqualTo(fingerprints(Files.readString(start)));
    }

    private static List<Fingerprint> fingerprints(String lines) {
        return Run.jsonLines(lines).stream()
                .map(record -> Fingerprint.of(new TaskRecord((ObjectNode) record, GENERAL, 200)))
                .toList();
    }
}
