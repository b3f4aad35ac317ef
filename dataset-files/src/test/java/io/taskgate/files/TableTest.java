package io.taskgate.files;

import static io.taskgate.files.Reading.json;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.github.luben.zstd.Zstd;
import io.taskgate.model.RawRecord;
import io.taskgate.model.Source;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TableTest {
    private static final String CLEAN = "prompt,completion\n00000,3.30\n\"a, \"\"b\"\"\nc\",\ncafé, x \n";
    private static final List<String> RECORDS = List.of(
            json("{'prompt':'00000','completion':'3.30'}"),
            json("{'prompt':'a, \\'b\\'\\nc','completion':''}"),
            json("{'prompt':'café','completion':' x '}"));

    static Stream<Arguments> savedFiles() throws IOException {
        return Stream.of(
                text("clean", CLEAN),
                text("semicolons", separated(";")),
                text("tabs", separated("\t")),
                text("pipes", separated("|")),
                text("space after separators", separated(", ")),
                text("sep line", "sep=^\r\n" + separated("^")),
                text("CRLF", CLEAN.replace("\n", "\r\n")),
                text("CRLF between rows only", CLEAN.replace("\n", "\r\n").replace("\r\nc\"", "\nc\"")),
                text("CR", CLEAN.replace("\n", "\r")),
                text("no last line break", CLEAN.substring(0, CLEAN.length() - 1)),
                text("title", "My data\n\n" + CLEAN),
                text("title with a comma", "My data, version 2\n" + CLEAN),
                text("padded title", "My data,\n,\n" + CLEAN),
                text("comment", "# made today, by me\n" + CLEAN),
                text("code fence", "```csv\n" + CLEAN + "```\n"),
                text("empty rows", CLEAN.replace("30\n", "30\n\n  \n,\n") + ",,,\n\n"),
                text("header spelling", CLEAN.replace("prompt,completion", " PROMPT\u00A0, Completion ")),
                text("empty columns", ",prompt,completion,,\n,00000,3.30,,\n,\"a, \"\"b\"\"\nc\",,,\n,café, x ,,\n"),
                text("pandas index", ",prompt,completion\n0,00000,3.30\n1,\"a, \"\"b\"\"\nc\",\n2,café, x \n"),
                text("byte-order mark", "\uFEFF" + CLEAN),
                argumentSet("UTF-16", ("\uFEFF" + separated("\t")).getBytes(UTF_16LE)),
                argumentSet("Windows-1252", CLEAN.getBytes(Charset.forName("windows-1252"))),
                argumentSet("gzip", Reading.gzip(CLEAN.getBytes(UTF_8))),
                argumentSet("zstd", Zstd.compress(CLEAN.getBytes(UTF_8))));
    }

    @ParameterizedTest
    @MethodSource("savedFiles")
    void givesTheRecordsOfTheCleanFileWhateverItsName(byte[] file) throws IOException {
        for (String name : List.of("a.csv", "a.tsv", "a.jsonl", "-")) {
            assertThat(Reading.texts(Reading.records(file, name))).as(name).isEqualTo(RECORDS);
        }
    }

    @Test
    void saysWhereEachRowStartsAndWhenItsEncodingIsAGuess() throws IOException {
        byte[] file = ("Title\n" + CLEAN).getBytes(Charset.forName("windows-1252"));

        assertThat(Reading.records(file, "a.csv"))
                .extracting(RawRecord::source, RawRecord::guessedEncoding)
                .containsExactly(
                        tuple(new Source("a.csv", 3, 1), null),
                        tuple(new Source("a.csv", 4, 2), null),
                        tuple(new Source("a.csv", 6, 3), "windows-1252"));
    }

    static Stream<Arguments> oneRow() {
        return Stream.of(
                argumentSet("known names", "System Prompt,KTO-tag\na,b", "{'system_prompt':'a','kto_tag':'b'}"),
                argumentSet("other names", " My Col ,_id,Été\na,b,c", "{'My Col':'a','_id':'b','Été':'c'}"),
                argumentSet("other names under a title", "Export\nfoo;bar\na, b;c", "{'foo':'a, b','bar':'c'}"),
                argumentSet("one column", "Text\nHello there", "{'text':'Hello there'}"),
                argumentSet("spaces except before quotes", "id, text, x\n1,\"a\", ", "{'id':'1','text':'a','x':''}"),
                argumentSet(
                        "group names", "Input,,Output\nid,query,answer\n1,a,b", "{'id':'1','query':'a','answer':'b'}"),
                argumentSet("short row", "id,prompt,completion\n1,a", "{'id':'1','prompt':'a'}"),
                argumentSet("unnamed text", "id,,text\n1,note,a", "{'id':'1','column_2':'note','text':'a'}"),
                argumentSet("index read by pandas", "Unnamed: 0,text\n7,a", "{'text':'a'}"),
                argumentSet("quote inside a cell", "id,text\n1,5\" nail", "{'id':'1','text':'5\\' nail'}"),
                argumentSet("unquoted TSV", "id\ttext\n1\t\"Hi\" I said", "{'id':'1','text':'\\'Hi\\' I said'}"),
                argumentSet("JSON in TSV", "tools\ttext\n{\"a\":1}\tb", "{'tools':'{\\'a\\':1}','text':'b'}"),
                argumentSet("JSON in quotes", "tools,text\n\"{\"\"a\"\":1}\",b", "{'tools':'{\\'a\\':1}','text':'b'}"),
                argumentSet("names as data", "id,kind\ntext,label", "{'id':'text','kind':'label'}"),
                argumentSet("CRLF as content", "id,text\n1,\"a\r\nb\"\n", "{'id':'1','text':'a\\r\\nb'}"));
    }

    @ParameterizedTest
    @MethodSource("oneRow")
    void readsNamesAndCells(String file, String record) throws IOException {
        assertThat(Reading.texts(Reading.records(file, "a.csv"))).containsExactly(json(record));
    }

    static Stream<Arguments> noTables() {
        return Stream.of(
                argumentSet("prose", "a.txt", "Hello, world\nGoodbye, moon\nWell, well\n"),
                argumentSet("prose with known words", "-", "Question, answer\nand more of the same\n"),
                argumentSet("chatter", "a.csv", "Sure, here it is\n{\"a\":1,\"b\":2}\n{\"a\":3,\"b\":4}\n"),
                argumentSet("header above JSON", "a.csv", "id,text\n{\"id\":1,\"text\":\"a\"}\n"),
                argumentSet("header above an array", "-", "id,text\n[\n {\n  \"id\": 1,\n  \"text\": \"a\"\n }\n]"),
                argumentSet("fenced JSON", "a.csv", "```json\n{\"a\":1,\"b\":2}\n```\n"),
                argumentSet("JSON named as a table", "a.csv", "{\"a\":1,\"b\":2}\n{\"a\":3,\"b\":4}\n"));
    }

    @ParameterizedTest
    @MethodSource("noTables")
    void leavesProseAndJsonAlone(String name, String file) throws IOException {
        assertThat(Reading.layout(file.getBytes(UTF_8), name).isJson()).isTrue();
    }

    static Stream<Arguments> badHeaders() {
        return Stream.of(
                argumentSet("doubled", "id,Text,text\n1,a,b\n", "has two columns named \"text\" (columns 2 and 3)"),
                argumentSet("sentences", "What is it?,A cat.\nWhy?,It purrs.\n", "has no header"),
                argumentSet("data that has a known word", "What goes in?,input\nAnd out?,the rest\n", "has no header"),
                argumentSet("numbers", "1,cat\n2,dog\n", "has no header"));
    }

    @ParameterizedTest
    @MethodSource("badHeaders")
    void refusesATableWhoseColumnsItCannotName(String file, String problem) {
        assertThatThrownBy(() -> Reading.records(file, "a.csv"))
                .isInstanceOf(UnreadableFileException.class)
                .hasMessageStartingWith("a.csv " + problem);
    }

    private static String separated(String separator) {
        return CLEAN.replace(",", separator).replace("a" + separator + " \"", "a, \"");
    }

    private static Arguments text(String name, String file) {
        return argumentSet(name, (Object) file.getBytes(UTF_8));
    }
}
