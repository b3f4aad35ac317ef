package io.taskgate.files;

import static io.taskgate.files.Reading.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class RecordWriterTest {
    private static final List<JsonNode> TWO =
            List.of(Reading.tree(json("{'a':[1.50]}")), Reading.tree(json("{'b':'😀'}")));

    @Test
    void writesLinesCompactlyAndAnArrayIndented() throws IOException {
        assertThat(Reading.written(FileType.JSONL, TWO)).asString(UTF_8).isEqualTo(json("{'a':[1.50]}\n{'b':'😀'}\n"));
        assertThat(Reading.written(FileType.JSON, TWO))
                .asString(UTF_8)
                .isEqualTo(json("[\n  {\n    'a': [\n      1.50\n    ]\n  },\n  {\n    'b': '😀'\n  }\n]\n"));
    }

    @ParameterizedTest
    @EnumSource
    void writesAValidFileOfNoRecords(FileType type) throws IOException {
        assertThat(Reading.records(Reading.written(type, List.of()), "a")).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void givesTheSameBytesAgain(FileType type) throws IOException {
        assertThat(Reading.written(type, TWO)).isEqualTo(Reading.written(type, List.copyOf(TWO)));
    }

    @ParameterizedTest
    @EnumSource
    void leavesTheStreamOpen(FileType type) throws IOException {
        List<String> calls = new ArrayList<>();
        OutputStream out = new ByteArrayOutputStream() {
            @Override
            public void close() {
                calls.add("close");
            }
        };

        try (RecordWriter writer = RecordWriter.open(out, type)) {
            writer.write(TWO.get(0));
            writer.finish();
        }

        assertThat(calls).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void closingDoesNotFinish(FileType type) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RecordWriter writer = RecordWriter.open(out, type);
        writer.write(TWO.get(0));

        writer.close();

        assertThat(out.size()).isZero();
        assertThatThrownBy(writer::finish).isInstanceOf(IllegalStateException.class);
    }

    static Stream<Arguments> awkwardRecords() {
        String manyKeys =
                IntStream.range(0, 2000).mapToObj(i -> "'k" + i + "':1").collect(Collectors.joining(",", "{", "}"));
        return Stream.of(
                argumentSet("other keys", "{'a':{'x':1}}", "{'a':{'y':[]},'b':true}"),
                argumentSet("integers among fractions", "{'a':1,'b':2.0}", "{'a':0.5,'b':0.25}"),
                argumentSet("nulls in free-form objects", "{'tools':[{'x':null}]}", "{'tools':[{'y':{}}]}"),
                argumentSet("very many nested keys", "{'a':" + manyKeys + "}", "{'a':{'x':null}}"),
                argumentSet("very many columns", manyKeys, "{'a':null}"),
                argumentSet("no keys", "{}", "{}"),
                argumentSet("no objects", "[1]", "null"),
                argumentSet("deep", "{'a':" + "[".repeat(150) + "]".repeat(150) + "}", "{'a':[]}"));
    }

    @ParameterizedTest
    @MethodSource("awkwardRecords")
    void parquetGivesBackTheSameText(String first, String second) throws IOException {
        assertThat(Reading.texts(Reading.records(Reading.parquet(first, second), "a")))
                .containsExactly(json(first), json(second));
    }

    @Test
    void parquetDropsANullField() throws IOException {
        assertThat(Reading.texts(Reading.records(Reading.parquet("{'a':null,'b':[null]}"), "a")))
                .containsExactly(json("{'b':[null]}"));
    }

    @ParameterizedTest
    @CsvSource({"out/a.JSONL, JSONL", "a.ndjson, JSONL", "a.json, JSON", "a.parquet, PARQUET", "a.json.gz,", "json,"})
    void takesTheTypeFromTheName(String name, FileType type) {
        assertThat(FileType.of(name).orElse(null)).isEqualTo(type);
    }
}
