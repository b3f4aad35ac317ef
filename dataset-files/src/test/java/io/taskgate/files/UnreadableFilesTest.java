package io.taskgate.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.github.luben.zstd.Zstd;
import io.taskgate.model.Limits;
import io.taskgate.model.RawRecord;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class UnreadableFilesTest {
    private static final byte[] TWO_LINES = "{\"a\":1}\n{\"a\":2}\n".getBytes(UTF_8);

    static Stream<Arguments> foreignFiles() {
        byte[] noise = new byte[2000];
        new Random(1).nextBytes(noise);
        return Stream.of(
                argumentSet("web page", "\n<!DOCTYPE html>\n<html></html>", "web page"),
                argumentSet("LFS pointer", "version https://git-lfs.github.com/spec/v1\nsize 1\n", "Git LFS pointer"),
                argumentSet("zip", "PK\3\4\24\0", "zip archive or a spreadsheet"),
                argumentSet("old spreadsheet", "\320\317\21\340\241\261", "Excel spreadsheet"),
                argumentSet("PDF", "%PDF-1.7\n", "PDF"),
                argumentSet("Parquet", "PAR1\25\4", "Parquet"),
                argumentSet("other binary", new String(noise, ISO_8859_1), "binary file"));
    }

    @ParameterizedTest
    @MethodSource("foreignFiles")
    void namesTheFileAndWhatItIs(String bytes, String cause) {
        assertThatThrownBy(() -> Reading.records(bytes.getBytes(ISO_8859_1), "in/a.json"))
                .isInstanceOf(UnreadableFileException.class)
                .hasMessageStartingWith("in/a.json is ")
                .hasMessageContaining(cause);
    }

    static Stream<Arguments> damagedFiles() throws IOException {
        byte[] sound = Reading.gzip(TWO_LINES);
        byte[] wrongSum = sound.clone();
        wrongSum[sound.length - 6] ^= 1;
        byte[] partLine = Reading.gzip(Reading.join(TWO_LINES, "{\"a\":\"x".getBytes(UTF_8)));
        byte[] badBlock = sound.clone();
        badBlock[10] = 7;
        byte[] frame = Zstd.compress(TWO_LINES);
        return Stream.of(
                argumentSet("zstd cut in a later frame", Reading.join(frame, Arrays.copyOf(frame, 8)), "cut off"),
                argumentSet("text after zstd", Reading.join(frame, TWO_LINES), "corrupt Zstandard"),
                argumentSet("cut inside a record", Arrays.copyOf(partLine, partLine.length - 8), "cut off"),
                argumentSet("cut in a later header", Reading.join(sound, Arrays.copyOf(sound, 5)), "cut off"),
                argumentSet("wrong checksum", wrongSum, "corrupt"),
                argumentSet("bad block", Reading.join(sound, badBlock), "corrupt"),
                argumentSet("text appended", Reading.join(sound, TWO_LINES), "corrupt"));
    }

    @ParameterizedTest
    @MethodSource("damagedFiles")
    void deliversTheRecordsBeforeTheDamage(byte[] file, String cause) throws IOException {
        List<RawRecord> records = new ArrayList<>();
        try (RecordReader reader = RecordReader.open(new ByteArrayInputStream(file), "a.gz", Limits.DEFAULT)) {
            assertThatThrownBy(() -> Reading.drain(reader, records))
                    .isInstanceOf(UnreadableFileException.class)
                    .hasMessageContainingAll("a.gz", cause);
        }
        assertThat(Reading.texts(records)).containsExactly("{\"a\":1}", "{\"a\":2}");
    }

    @Test
    void readsEveryGzipMemberUpToTheByteLimit() throws IOException {
        byte[] file = Reading.join(Reading.gzip(TWO_LINES), Reading.gzip(TWO_LINES));
        List<RawRecord> records = new ArrayList<>();

        try (RecordReader reader = RecordReader.open(Reading.trickle(file, 1), "-", Limits.DEFAULT, 32)) {
            Reading.drain(reader, records);

            assertThat(records).hasSize(4);
            assertThat(reader.bytesRead()).isEqualTo(32);
        }
    }

    @Test
    void refusesMoreThanTheLimitAfterDecompression() throws IOException {
        InputStream file =
                new ByteArrayInputStream(Reading.gzip("{}\n".repeat(100_000).getBytes(UTF_8)));

        try (RecordReader reader = RecordReader.open(file, "a.gz", Limits.DEFAULT, 50_000)) {
            assertThatThrownBy(() -> Reading.drain(reader, new ArrayList<>()))
                    .isInstanceOf(UnreadableFileException.class)
                    .hasMessage("a.gz holds more than the limit of 50,000 bytes.");
        }
    }
}
