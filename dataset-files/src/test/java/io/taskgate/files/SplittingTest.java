package io.taskgate.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.taskgate.model.Framing;
import io.taskgate.model.Payload;
import io.taskgate.model.RawRecord;
import io.taskgate.model.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SplittingTest {
    private static final Pattern MARKED = Pattern.compile("«(.*?)»", Pattern.DOTALL);

    /** Each file has its records marked «like this». */
    static Stream<Arguments> files() {
        return Stream.of(
                argumentSet("empty", ""),
                argumentSet("white space", " \n\t\r\n"),
                argumentSet("empty array", "[]"),
                argumentSet("empty array over lines", "[\n]\n"),
                argumentSet("lines", "«{\"a\":1}»\n\n  \n«{\"a\":2}»\n«{\"b\":3}»"),
                argumentSet("lines with lone CR", "«{\"a\":1}»\r«{\"a\":2}»\r\r«{\"a\":3}»\r"),
                argumentSet("lines that are arrays of one", "«[ {\"a\":1} ]»\n«[{\"a\":2}]»\n«{\"a\":3}»\n"),
                argumentSet("lines with commas", "«{\"a\":1}»,\n«{\"a\":2}»,\n«{\"a\":3}»,\n"),
                argumentSet("lines of other values", "«{\"a\":1}»\n«42»\n«\"x\"»\n«[1, 2]»\n«null»\n«[]»\n"),
                argumentSet("a list first among lines", "«[1, 2]»\n«{\"a\":1}»\n«{\"a\":2}»\n"),
                argumentSet("a list of objects among lines", "«{\"a\":1}»\n«[{\"r\":1},{\"r\":2}]»\n«{\"a\":2}»\n"),
                argumentSet("garbage lines", "«oops»\n«{\"a\":1}»\n«it's [bad»\n«{\"a\":2}»\n«// end»\n"),
                argumentSet("log lines", "«[INFO] start»\n«{\"a\":1}»\n«INFO {\"a\":2}»\n«{\"a\":3} // ok»\n"),
                argumentSet("cut lines", "«{\"a\":\"x»\n«{\"a\":1}»\n«{\"a\":[»\n«{\"a\":2}»\n«{\"a\":1,»"),
                argumentSet("cut line before another key", "«{\"a\":[»\n«{\"b\":1}»\n«{\"c\":1}»\n"),
                argumentSet("cut line before garbage", "«{\"a\":1}»\n«{\"a\":\"x»\n«oops»\n«{\"a\":2}»\n"),
                argumentSet("cut array line", "«[{\"a\":\"x»\n«[{\"a\":1}]»\n«[»\n«[{\"a\":2}]»\n"),
                argumentSet("line without its start", "«r\":1}, {\"r\":2}]}»\n«{\"a\":1}»\n«\"b\": 2}»\n«{\"a\":2}»"),
                argumentSet("stray quotes", "«{\"a\":\"5\" nail\"}»\n«oops»\n«{\"a\":2}»\n"),
                argumentSet("raw line breaks", "«{\"a\":1}»\n«{\"a\":\"f() {}\n{\n}\n{'a': 1}\nend\"}»\n«{\"a\":2}»\n"),
                argumentSet("two on a line", "«{\"a\":1}»\n«{\"a\":2}»«{\"b\":3}»\n«{\"a\":4}»\n"),
                argumentSet("appended to a cut line", "«{\"a\":1}»\n«{\"a\":\"x»«{\"a\":3}»\n«{\"a\":4}»\n"),
                argumentSet("fenced lines", "Sure:\n```jsonl\n«{\"a\":1}»\n«oops»\n«{\"a\":2}»\n```\nEnjoy!\n"),
                argumentSet("indented objects", "«{\n  \"a\": 1\n}»\n«{\n  \"a\": [\n    {}\n  ]\n}»\n"),
                argumentSet("objects without indent", "«{\n\"a\": [\n{\"a\": 1},\n{\"a\": 2}\n]\n}»\n«{\"a\":3}»"),
                argumentSet("joined objects", "«{\"a\":\"}{\"}»«{\"a\":2}» «{\"b\":3}», «{}»"),
                argumentSet("array on a line", "[«{\"a\":\"],\\\"\"}»,«{\"a\":2}»]"),
                argumentSet("several arrays", "[«{\"a\":1}»,«{\"a\":2}»][«{\"a\":3}»,«4»]\n[\n  «{\"a\":5}»\n]"),
                argumentSet("other elements", "[«1», «\"a, b\"», «null», «[2, 3]», «no good», «{\"a\":1}»]"),
                argumentSet("strings that read like keys", "[«{\"a\":1}», «\"it's: x\"», «\"a\\\": b\"»]"),
                argumentSet("trailing comma", "[\n  «{\"a\":1,}»,\n  «{\"a\":2}»,\n]"),
                argumentSet("missing comma", "[\n  «{\"a\":1}»\n  «{\"a\":2}»\n]"),
                argumentSet("comments", "// it's\n[ /* { */\n  «{\"a\":1 /* } */}», // it's\n  # x\n  «{\"a\":2}»\n]"),
                argumentSet("fenced array", "Here are [2]:\n```json\n[«{\"a\":1}», «{\"a\":2}»]\n```\nThat's all."),
                argumentSet("chatter on the array's line", "Here: [«{\"a\":1}», «{\"a\":2}»] Enjoy!"),
                argumentSet("single quotes", "[«{'a': 'it's }', 'b': True}», «{'a': \"it's\"}»]"),
                argumentSet("curly quotes", "[«{“a”: “x ] y”}», «{“a”: “z”}»]"),
                argumentSet("Markdown escapes", "\\[\n  «{\"a\\_b\": \\[1\\]}»,\n  «{\"a\\_b\": 2}»\n\\]"),
                argumentSet("open quote", "[\n  «{\n    \"a\": \"x\n  }»,\n  «{\n    \"b\": 2\n  }»\n]"),
                argumentSet("open bracket", "[\n  «{\"a\": [1}»,\n  «{\"b\": 2}»,\n  «{\"c\": [3}»\n]"),
                argumentSet("lost opening brace", "[\n  «{\"a\": 1}»,\n  «\"a\": 2, \"b\": 3}»,\n  «{\"a\": 4}»\n]"),
                argumentSet("open quote on one line", "[«{\"a\":\"x}», «{\"b\":2}», «{\"c\":\"y}»]"),
                argumentSet("cut array", "[\n  «{\"a\": 1}»,\n  «{\"a\": [1,»"),
                argumentSet("cut array before another", "[\n  «{\"a\": 1}»,\n  «{\"a\": \"x»\n[\n  «{\"a\": 3}»\n]"));
    }

    @ParameterizedTest
    @MethodSource("files")
    void givesEachRecordWithItsPlace(String marked) throws IOException {
        List<RawRecord> expected = new ArrayList<>();
        MARKED.matcher(marked).results().forEach(match -> {
            long line = (marked.substring(0, match.start()) + "x").lines().count();
            Source source = new Source("a.json", line, expected.size() + 1L);
            expected.add(new RawRecord(Payload.of(match.group(1)), source, Framing.PART_OF_JSON_FILE, null));
        });

        List<RawRecord> records = Reading.records(marked.replaceAll("[«»]", ""), "a.json");

        assertThat(Reading.texts(records)).isEqualTo(Reading.texts(expected));
        assertThat(records).isEqualTo(expected);
    }

    static Stream<Arguments> documents() {
        return Stream.of(
                argumentSet("bare object", "\n{\"a\": 1}\n"),
                argumentSet("array of one", "[\n  {\n    \"a\": 1\n  }\n]\n"),
                argumentSet("trailing comma", "[{\"a\": 1},\n]"),
                argumentSet("fence and chatter", "Here is the JSON:\n```json\n[{\"a\": 1}]\n```\nAnything else?"),
                argumentSet("chatter on its line", "Sure: {\n  \"a\": 1\n} Enjoy!"),
                argumentSet("long chatter", "<think>\n" + "Let me think.\n".repeat(900) + "</think>\n{\"a\": 1}"),
                argumentSet("only prose", "I am sorry.\nI cannot do that.\n"),
                argumentSet("comments", "/* one\ntask */\n[\n  // it's here\n  {'a': 1}\n]"),
                argumentSet("raw line breaks", "[\n  {\n    \"a\": \"x\n{\n}\n]\n```\n{'b': 1}\n\"\n  }\n]"),
                argumentSet("raw line breaks, cut", "[\n  {\n    \"a\": \"x\n  }\n]\n```\n{'b': 1}\nmore"),
                argumentSet("raw line breaks on one line, cut", "[{\"a\": \"x\ny\nz"),
                argumentSet("unescaped JSON in a string", "{\n  \"a\": \"```\n{\n  \"b\": 1\n}\n```\"\n}"),
                argumentSet("cut without indent", "[\n{\n\"a\": [\n{\"r\": 1},\n{\"r\": 2},\n{\"r\": \"x"),
                argumentSet("cut with a turn on each line", "{\"a\": [\n{\"r\": 1},\n{\"r\": 2}\n"),
                argumentSet("cut after brackets in a string", "{\"a\": [{\"r\": \"]}\"}, {\"r\": 2}, {\"r"),
                argumentSet("a brace too many", "[\n  {\n    \"a\": 1\n    },\n    \"b\": 2\n  }\n]"),
                argumentSet("no closing bracket", "[\n  {\"a\": 1}\nHope this helps."),
                argumentSet("only a bracket", "[\n"));
    }

    @ParameterizedTest
    @MethodSource("documents")
    void givesAllTheTextOfAFileWithOneRecord(String file) throws IOException {
        List<RawRecord> records = Reading.records(file, "a.json");

        assertThat(Reading.texts(records)).containsExactly(file);
        assertThat(records.get(0).source()).isEqualTo(new Source("a.json", 1, 1));
        assertThat(records.get(0).framing()).isEqualTo(Framing.WHOLE_JSON_FILE);
    }

    static Stream<Arguments> layouts() {
        return Stream.of(
                argumentSet("array", "a.jsonl", "[{},{}]", FileLayout.Shape.JSON_ARRAY, Framing.RECORD),
                argumentSet("lines", "a.json", "{}\n{}", FileLayout.Shape.JSON_LINES, Framing.PART_OF_JSON_FILE),
                argumentSet("joined", "-", "{}{}", FileLayout.Shape.JOINED_OBJECTS, Framing.RECORD),
                argumentSet("document", "A.JSON.GZ", "{}", FileLayout.Shape.ONE_DOCUMENT, Framing.WHOLE_JSON_FILE),
                argumentSet("piped document", "-", "[{}]", FileLayout.Shape.ONE_DOCUMENT, Framing.RECORD),
                argumentSet("a single line", "a.jsonl", "{}\n", FileLayout.Shape.JSON_LINES, Framing.RECORD));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void tellsLayoutAndFraming(String name, String file, FileLayout.Shape shape, Framing framing) throws IOException {
        assertThat(Reading.layout(file.getBytes(UTF_8), name).shape()).isEqualTo(shape);
        assertThat(Reading.records(file, name)).extracting(RawRecord::framing).containsOnly(framing);
    }

    @Test
    void reportsProseBesideTheOnlyLineOfJsonLines() throws IOException {
        assertThat(Reading.texts(Reading.records("{\"a\":1}\noops\n", "a.jsonl")))
                .containsExactly("{\"a\":1}", "oops");
    }
}
