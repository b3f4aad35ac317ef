package io.taskgate.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.RawRecord;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LargeInputTest {
    private static final Limits LIMITS = new Limits(100_000, 200);
    private static final String SMALL = "{\"a\":1}";
    private static final int BEYOND_WINDOW = 7 << 20;

    static Stream<Arguments> largeRecords() {
        String string = "x".repeat(BEYOND_WINDOW);
        return Stream.of(
                argumentSet("just over the limit", "", "{\"a\":\"" + "x".repeat(99_993) + "\"}", "\n", ""),
                argumentSet("line", "", "{\"a\":\"" + string + "\"}", "\n", "\n"),
                argumentSet("cut line", "", "{\"a\":\"" + string, "\n", "\n"),
                argumentSet("garbage line", "", string, "\n", "\n"),
                argumentSet("element", "[", "{\"a\":\"" + string + "\"}", ",", "]"),
                argumentSet("string element", "[", "\"" + string + "\"", ",", "]"),
                argumentSet("many lines", "[", "{\"a\":[" + "\n    1,".repeat(1 << 20) + "1]}", ",\n", "]"));
    }

    @ParameterizedTest
    @MethodSource("largeRecords")
    void cutsALargeRecordAndReadsOn(String open, String large, String separator, String close) throws IOException {
        String before = open + SMALL + separator + large + separator;

        List<RawRecord> records = read(before + SMALL + close);

        Payload cut = Payload.cut(large.substring(0, 1 << 16).getBytes(UTF_8), large.length());
        assertThat(records).extracting(RawRecord::payload).containsExactly(Payload.of(SMALL), cut, Payload.of(SMALL));
        assertThat(records.get(2).source().line())
                .isEqualTo((before + "x").lines().count());
    }

    @Test
    void cutsALargeDocument() throws IOException {
        String file = "[{\"a\":\"" + "x".repeat(BEYOND_WINDOW) + "\"}]\n";

        assertThat(read(file))
                .extracting(RawRecord::payload)
                .containsExactly(Payload.cut(file.substring(0, 1 << 16).getBytes(UTF_8), file.length()));
    }

    @Test
    void anOpenBracketDoesNotSwallowALongArray() throws IOException {
        String element = "{\"a\":\"" + "x".repeat(1000) + "\"}";

        List<RawRecord> records = read("[\n{\"a\":[1,\n" + (element + ",\n").repeat(7000) + element + "\n]");

        assertThat(records).hasSize(7002);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"a\":[", "{\"a\": /*", "{\"a\": “x", "{\"a\": 'x", "[{\"a\":[", "/* x"})
    void everyLineThatNeverClosesIsARecord(String line) throws IOException {
        assertThat(read((line + "\n").repeat(50_000))).hasSize(50_000);
    }

    private static List<RawRecord> read(String file) throws IOException {
        return Reading.records(new ByteArrayInputStream(file.getBytes(UTF_8)), "a.jsonl", LIMITS);
    }
}
