package io.taskgate.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.github.luben.zstd.Zstd;
import io.taskgate.model.Payload;
import io.taskgate.model.RawRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class InPlaceRewriteTest {
    private static final FileLayout LINES = new FileLayout(FileLayout.Shape.JSON_LINES, false, 0);
    private static final Payload FIXED = Payload.of("{\"a\":0}");

    @TempDir
    Path folder;

    static Stream<Arguments> files() {
        return Stream.of(
                argumentSet("lines", "a.jsonl", "{'a':1}\r\n\r\n{\"a\":\"x\r\n", "{\"a\":0}\n{\"a\":\"x\n"),
                argumentSet("one line", "a.jsonl", "{'a':1}", "{\"a\":0}\n"),
                argumentSet("document", "a.json", "```\n{'a':1}\n```", "[{\"a\":0}]\n"),
                argumentSet("joined", "a.json", "{'a':1}{\n \"a\":2\n}", "{\"a\":0}\n{\n \"a\":2\n}\n"),
                argumentSet("cut array", "a.json", "[\n {'a':1},\n {\"a\":[1,", "[\n {\"a\":0},\n {\"a\":[1,\n]\n"));
    }

    @ParameterizedTest
    @MethodSource("files")
    void replacesTheFirstRecordAndKeepsTheRest(String name, String before, String after) throws IOException {
        Path file = Files.writeString(folder.resolve(name), before);
        List<RawRecord> records = Reading.records(before, name);

        try (InPlaceRewrite rewrite = InPlaceRewrite.open(file, Reading.layout(before.getBytes(UTF_8), name))) {
            rewrite.writeAccepted(FIXED, true);
            for (RawRecord record : records.subList(1, records.size())) {
                rewrite.writeRejected(record.payload());
            }
            rewrite.commit();
        }

        assertThat(Files.readString(file)).isEqualTo(after);
        assertThat(Files.readString(folder.resolve(name + ".bak"))).isEqualTo(before);
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    void keepsCompressionPermissionsLinksAndEarlierBackups() throws IOException {
        Path file = Files.writeString(folder.resolve("a.gz"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path earlier = Files.writeString(folder.resolve("a.gz.bak"), "older");
        Path link = Files.createSymbolicLink(folder.resolve("link.gz"), file);

        try (InPlaceRewrite rewrite = InPlaceRewrite.open(link, new FileLayout(FileLayout.Shape.JSON_LINES, true, 0))) {
            rewrite.writeAccepted(FIXED, false);

            assertThat(rewrite.commit()).hasFileName("a.gz.bak.1").hasContent("old");
        }
        assertThat(link).isSymbolicLink();
        assertThat(earlier).hasContent("older");
        assertThat(file).hasBinaryContent(Reading.gzip("{\"a\":0}\n".getBytes(UTF_8)));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
    }

    @Test
    void keepsZstandard() throws IOException {
        Path file = Files.write(folder.resolve("a.jsonl.zst"), Zstd.compress("{}\n{}\n".getBytes(UTF_8)));
        FileLayout layout = Reading.layout(Files.readAllBytes(file), "a.jsonl.zst");

        try (InPlaceRewrite rewrite = InPlaceRewrite.open(file, layout)) {
            rewrite.writeAccepted(FIXED, false);
            rewrite.commit();
        }

        assertThat(Zstd.decompress(Files.readAllBytes(file), 100))
                .asString(UTF_8)
                .isEqualTo("{\"a\":0}\n");
    }

    static Stream<Arguments> otherTypes() throws IOException {
        return Stream.of(
                argumentSet("table", "prompt,completion\na,b\n".getBytes(UTF_8), "a CSV or TSV table"),
                argumentSet("Parquet", Reading.parquet("{'a':1}"), "a Parquet file"),
                argumentSet("archive", Packing.zip(Packing.files("a.json", "{}")), "an archive"),
                argumentSet("bundle", Packing.tar(Packing.bundle("{}")), "a bundle"));
    }

    @ParameterizedTest
    @MethodSource("otherTypes")
    void refusesWhatIsNotJson(byte[] content, String what) throws IOException {
        Path file = Files.write(folder.resolve("a.json"), content);
        FileLayout layout = Reading.layout(content, "a.json");

        assertThatThrownBy(() -> InPlaceRewrite.open(file, layout))
                .hasMessage(file + " is " + what + ", which cannot be rewritten in place; use --out DIR instead.");
        assertThat(folder.toFile().list()).containsExactly("a.json");
    }

    @Test
    void refusesACutRecordAndLeavesNoTrace() throws IOException {
        Path file = Files.writeString(folder.resolve("a.jsonl"), "old");

        try (InPlaceRewrite rewrite = InPlaceRewrite.open(file, LINES)) {
            rewrite.writeAccepted(FIXED, false);

            assertThatThrownBy(() -> rewrite.writeRejected(Payload.cut(new byte[1], 9000)))
                    .hasMessageContaining("record 2 is too large to hold (9,000 bytes)");
            assertThatThrownBy(rewrite::commit).isInstanceOf(IllegalStateException.class);
        }
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a.jsonl");
    }

    @Test
    void refusesRecordsThatWouldRunTogether() throws IOException {
        Path file = Files.writeString(folder.resolve("a.jsonl"), "old");

        try (InPlaceRewrite rewrite = InPlaceRewrite.open(file, LINES)) {
            rewrite.writeRejected(Payload.of("{\"a\":\"x"));
            rewrite.writeRejected(Payload.of("y\"}"));

            assertThatThrownBy(rewrite::commit).hasMessageContaining("would run together");
        }
        assertThat(file).hasContent("old");
    }

    @Test
    void refusesAFileThatChangedMeanwhile() throws IOException {
        Path file = Files.writeString(folder.resolve("a.jsonl"), "old");

        try (InPlaceRewrite rewrite = InPlaceRewrite.open(file, LINES)) {
            rewrite.writeAccepted(FIXED, false);
            Files.writeString(file, "old and new");

            assertThatThrownBy(rewrite::commit).hasMessageContaining("was changed by something else");
        }
        assertThat(file).hasContent("old and new");
    }
}
