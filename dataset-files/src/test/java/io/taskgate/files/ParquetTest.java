package io.taskgate.files;

import static io.taskgate.files.Reading.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.RawRecord;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ParquetTest {
    @TempDir
    Path folder;

    static Stream<Arguments> olderForms() {
        return Stream.of(
                form(
                        "bare repeated field",
                        "repeated int32 v;",
                        row -> row.append("v", 1).append("v", 2),
                        "[1,2]"),
                form(
                        "two-level list",
                        "optional group v (LIST) { repeated int32 e; }",
                        row -> row.addGroup("v").append("e", 1),
                        "[1]"),
                form(
                        "Avro list of structs",
                        "optional group v (LIST) { repeated group array { required int32 x; } }",
                        row -> row.addGroup("v").addGroup(0).append("x", 1),
                        "[{'x':1}]"),
                form(
                        "Thrift list of structs",
                        "optional group v (LIST) { repeated group v_tuple { required int32 x; } }",
                        row -> row.addGroup("v").addGroup(0).append("x", 1),
                        "[{'x':1}]"),
                form(
                        "Hive list",
                        "optional group v (LIST) { repeated group bag { optional int32 x; } }",
                        row -> row.addGroup("v").addGroup(0).append("x", 1),
                        "[1]"),
                form(
                        "old map",
                        "optional group v (MAP_KEY_VALUE) { repeated group map { required binary k; optional int32 x; } }",
                        row -> row.addGroup("v").addGroup(0).append("k", "a").append("x", 1),
                        "{'a':1}"),
                form(
                        "Spark timestamp",
                        "required int96 v;",
                        row -> row.add("v", new NanoTime(2_440_589, 1_000_000_000)),
                        "'1970-01-02T00:00:01'"),
                form("JSON that is none", "required binary v (JSON);", row -> row.append("v", "1,2"), "'1,2'"));
    }

    @ParameterizedTest
    @MethodSource("olderForms")
    void readsWhatOtherWritersWrite(String field, Consumer<Group> fill, String value) throws IOException {
        MessageType schema = MessageTypeParser.parseMessageType("message m { " + field + " }");
        Group row = new SimpleGroup(schema);
        fill.accept(row);
        Path file = folder.resolve("a");
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withConf(new PlainParquetConfiguration())
                .withWriterVersion(WriterVersion.PARQUET_2_0)
                .withType(schema)
                .build()) {
            writer.write(row);
        }

        assertThat(Reading.texts(Reading.records(file, "a"))).containsExactly(json("{'v':" + value + "}"));
    }

    static Stream<Arguments> damagedFiles() throws IOException {
        byte[] sound = Reading.parquet("{'text':'one two three four'}");
        byte[] flipped = sound.clone();
        flipped[40] ^= 1;
        return Stream.of(
                argumentSet("cut", Arrays.copyOf(sound, sound.length - 1), "was cut off"),
                argumentSet("changed page", flipped, "is corrupt"),
                argumentSet("no footer", "PAR1\25\4\0\0\177\177\177\177PAR1".getBytes(UTF_8), "is corrupt"));
    }

    @ParameterizedTest
    @MethodSource("damagedFiles")
    void explainsDamage(byte[] file, String problem) {
        assertThatThrownBy(() -> Reading.records(file, "a.json"))
                .isInstanceOf(UnreadableFileException.class)
                .hasMessage("a.json is a Parquet file that " + problem + "; copy or download it again.");
    }

    @Test
    void cutsALargeRowAndReadsOn() throws IOException {
        String large = json("{'a':'" + "x".repeat(2000) + "'}");
        byte[] file = Reading.gzip(Reading.parquet(large, "{'a':'y'}"));

        assertThat(Reading.records(new ByteArrayInputStream(file), "-", new Limits(1000, 200)))
                .extracting(RawRecord::payload)
                .containsExactly(
                        Payload.cut(large.substring(0, 1000).getBytes(UTF_8), large.length()),
                        Payload.of(json("{'a':'y'}")));
    }

    private static Arguments form(String name, String field, Consumer<Group> fill, String value) {
        return argumentSet(name, field, fill, value);
    }
}
