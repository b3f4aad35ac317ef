package io.taskgate.files;

import static io.taskgate.files.Reading.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.github.luben.zstd.Zstd;
import io.taskgate.model.json.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class RoundTripPropertiesTest {

    @Property(tries = 300, seed = "1")
    void anyCellsSurviveATable(@ForAll("rows") List<List<String>> rows, @ForAll("separators") String separator)
            throws IOException {
        StringBuilder file = new StringBuilder("id" + separator + "prompt" + separator + "completion\n");
        List<JsonNode> expected = new ArrayList<>();
        for (List<String> row : rows) {
            String id = String.valueOf(expected.size());
            file.append(String.join(separator, id, cell(row.get(0), separator), cell(row.get(1), separator)))
                    .append('\n');
            expected.add(Json.object().put("id", id).put("prompt", row.get(0)).put("completion", row.get(1)));
        }

        assertThat(trees(file.toString().getBytes(UTF_8))).isEqualTo(expected);
    }

    @Property(tries = 150, seed = "2")
    void anyRecordsSurviveAFile(@ForAll("records") List<JsonNode> records, @ForAll FileType type) throws IOException {
        assertThat(trees(Reading.written(type, records))).isEqualTo(records);
    }

    @Property(tries = 400, seed = "3")
    void damageGivesRecordsOrAMessage(@ForAll("containers") byte[] sound, @ForAll long seed) {
        Random random = new Random(seed);
        byte[] file = random.nextInt(4) == 0 ? Arrays.copyOf(sound, 1 + random.nextInt(sound.length)) : sound.clone();
        file[random.nextInt(file.length)] ^= (byte) (1 << random.nextInt(8));

        Throwable thrown = catchThrowable(() -> Reading.drain(file, "a", 1 << 20, new ArrayList<>()));

        assertThat(thrown)
                .satisfiesAnyOf(
                        none -> assertThat(none).isNull(),
                        problem -> assertThat(problem)
                                .isInstanceOf(UnreadableFileException.class)
                                .hasMessageStartingWith("a"));
    }

    @Provide
    Arbitrary<byte[]> containers() throws IOException {
        return Arbitraries.of(
                Reading.parquet("{'a':[{'b':'x','c':[1,2]}],'d':0.5}", "{'a':[],'tools':[{}]}"),
                Packing.zip(Packing.bundle("{}")),
                Packing.tar(Packing.bundle("{}")),
                Zstd.compress("id,text\n1,\"a\nb\"\n".getBytes(UTF_8)));
    }

    @Provide
    Arbitrary<String> separators() {
        return Arbitraries.of(",", ";", "\t", "|");
    }

    @Provide
    Arbitrary<List<List<String>>> rows() {
        return Arbitraries.strings()
                .withChars("a0 ,;|\t\"\n\r{[#é語\\")
                .ofMaxLength(8)
                .list()
                .ofSize(2)
                .list()
                .ofMaxSize(6);
    }

    /** Two or more, since a lone record is read with its wrapping. No member is null, since Parquet drops those. */
    @Provide
    Arbitrary<List<JsonNode>> records() {
        return objects(3).list().ofMinSize(2).ofMaxSize(5);
    }

    private static Arbitrary<JsonNode> objects(int depth) {
        return Arbitraries.maps(Arbitraries.of("a", "A", "b.c", "é", "", "metadata", "list"), values(depth))
                .ofMaxSize(3)
                .map(members -> Json.object().<JsonNode>setAll(members));
    }

    private static Arbitrary<JsonNode> values(int depth) {
        Arbitrary<JsonNode> scalars = Arbitraries.of(
                        "true",
                        "0",
                        "-7",
                        "9007199254740993",
                        "123456789012345678901",
                        "0.5",
                        "0.1234567890123456789",
                        "''",
                        "'{}'",
                        "'a\\n😀'",
                        "'\\ud800'")
                .map(text -> Reading.tree(json("[" + text + "]")).get(0));
        if (depth == 0) {
            return scalars;
        }
        Arbitrary<JsonNode> lists = Arbitraries.oneOf(values(depth - 1), Arbitraries.just(NullNode.getInstance()))
                .list()
                .ofMaxSize(3)
                .map(elements -> Json.array().addAll(elements));
        return Arbitraries.oneOf(scalars, lists, objects(depth - 1));
    }

    private static String cell(String text, String separator) {
        boolean plain = Stream.of(separator, "\"", "\n", "\r").noneMatch(text::contains);
        return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
    }

    private static List<JsonNode> trees(byte[] file) throws IOException {
        return Reading.texts(Reading.records(file, "-")).stream()
                .map(Reading::tree)
                .toList();
    }
}
