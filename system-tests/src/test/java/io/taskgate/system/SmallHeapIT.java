package io.taskgate.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.taskgate.model.SampleChats;
import io.taskgate.model.SampleTasks;
import io.taskgate.service.process.Program;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged command with a small heap, on small files that unpack to far more or lead elsewhere. */
class SmallHeapIT {
    private static final int NEARLY_THE_LIMIT = (8 << 20) - 1000;

    @TempDir
    Path folder;

    @Test
    void refusesEachExcessByNameAndGoesOn() throws IOException {
        try (Writer lines = gzip("a.jsonl.gz")) {
            lines.write("{\"text\":\"");
            for (int mebibytes = 0; mebibytes < 150; mebibytes++) {
                lines.write("a".repeat(1 << 20));
            }
            lines.write("\"}\n");
            lines.write("{\"a\":[" + "{},".repeat(NEARLY_THE_LIMIT / 3) + "1]}\n");
            lines.write("{\"a\":" + "[".repeat(NEARLY_THE_LIMIT / 2) + "]".repeat(NEARLY_THE_LIMIT / 2) + "}\n");
            lines.write(SampleChats.answering("a ".repeat(NEARLY_THE_LIMIT / 2) + "b.") + "\n");
        }
        try (Writer table = gzip("b.csv.gz")) {
            table.write("prompt,completion\nWhy?," + "Because. ".repeat(1000) + "\nHow?,");
            table.write("\u0001".repeat(NEARLY_THE_LIMIT) + "\nWhen?,At noon.\n");
        }
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("c.zip")))) {
            zip.putNextEntry(new ZipEntry("../escaped.jsonl"));
        }

        Program repair = Launcher.CHECKOUT.run(
                folder,
                Map.of("TASKGATE_JAVA_OPTS", "-Xmx128m"),
                "repair",
                "a.jsonl.gz",
                "c.zip",
                "b.csv.gz",
                "--out",
                "out");

        assertThat(repair.status()).as(repair.output()).isEqualTo(2);
        assertThat(repair.output()).contains("leads out of the archive").doesNotContain("Out of memory");
        List<String> reports = Files.readAllLines(folder.resolve("out/reports.jsonl"));
        assertThat(reports)
                .map(line -> SampleTasks.parse(line).path("reason").asText("accepted"))
                .containsExactly(
                        "too-large", "check-failed", "too-deep", "accepted", "accepted", "too-large", "accepted");
        assertThat(reports.get(0)).contains("the limit is 8,388,608");
        assertThat(reports.get(1)).contains("two thirds of Java's heap");
        assertThat(reports.get(2)).contains("200 levels");
        assertThat(folder).isDirectoryNotContaining("glob:**escaped*");
    }

    @Test
    void writesLargeRecordsAsParquet() throws IOException {
        try (Writer lines = gzip("large.jsonl.gz")) {
            for (int record = 0; record < 30; record++) {
                lines.write(SampleChats.answering(("word" + record + " ").repeat(150_000)) + "\n");
            }
        }

        Program convert = Launcher.CHECKOUT.run(
                folder,
                Map.of("TASKGATE_JAVA_OPTS", "-Xmx256m"),
                "convert",
                "large.jsonl.gz",
                "--to",
                "messages",
                "--out",
                "large.parquet");

        assertThat(convert.status()).as(convert.output()).isZero();
        assertThat(folder.resolve("large.parquet")).isNotEmptyFile();
    }

    private Writer gzip(String name) throws IOException {
        return new OutputStreamWriter(new GZIPOutputStream(Files.newOutputStream(folder.resolve(name))), UTF_8);
    }
}
