package io.taskgate.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.taskgate.model.Limits;
import io.taskgate.model.RawRecord;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DecodingTest {
    private static final String PLAIN = "{\"a\":1}\n";

    /** Each character of a case stands for one byte. */
    static Stream<Arguments> notUtf8() {
        return Stream.of(
                argumentSet("after a byte-order mark", "\357\273\277" + PLAIN, "{\"a\":\"caf\351\"}"),
                argumentSet("after a later mark", PLAIN + "\357\273\277" + PLAIN, "{\"a\":\"caf\351\"}"),
                argumentSet("after UTF-8", "{\"a\":\"caf\303\251\"}\n", "{\"a\":\"caf\351\"}"),
                argumentSet("beside UTF-8", PLAIN, "{\"a\":\"caf\351 caf\303\251\"}"),
                argumentSet("with a control byte", PLAIN, "{\"a\":\"caf\351\1\"}"),
                argumentSet("with an undefined byte", PLAIN, "{\"a\":\"caf\351 \201\"}"),
                argumentSet("cut inside a character", PLAIN, "{\"a\":\"x\342\202"),
                argumentSet("GBK", PLAIN, "{\"a\":\"\304\343\272\303\"}"));
    }

    @ParameterizedTest
    @MethodSource("notUtf8")
    void passesOnBytesThatContradictTheGuess(String before, String record) throws IOException {
        List<RawRecord> records = Reading.records((before + record).getBytes(ISO_8859_1), "a.jsonl");

        RawRecord last = records.get(records.size() - 1);
        assertThat(last.payload().bytes()).isEqualTo(record.getBytes(ISO_8859_1));
        assertThat(last.guessedEncoding()).isNull();
    }

    @Test
    void guessesWindows1252AndSaysSo() throws IOException {
        byte[] file = (PLAIN + "{\"a\":\"“café” €5\"}\n").getBytes(Charset.forName("windows-1252"));

        assertThat(Reading.records(file, "a.jsonl"))
                .extracting(record -> record.payload().text(), RawRecord::guessedEncoding)
                .containsExactly(tuple("{\"a\":1}", null), tuple("{\"a\":\"“café” €5\"}", "windows-1252"));
    }

    static Stream<Arguments> savedForms() {
        return Stream.of(
                argumentSet("mark on a later line", "{\"a\":1}\n\uFEFF{\"a\":\"x\ny\"}\n"),
                argumentSet("Ctrl-Z", "{\"a\":1}\n{\"a\":\"x\ny\"}\32"),
                argumentSet("NUL padding", "{\"a\":1}\n{\"a\":\"x\ny\"}\n\32" + "\0".repeat(100_000)),
                argumentSet("CRLF inside a string", "{\"a\":1}\r\n{\"a\":\"x\r\ny\"}\r\n"));
    }

    @ParameterizedTest
    @MethodSource("savedForms")
    void leavesNoTraceOfHowTheFileWasSaved(String file) throws IOException {
        assertThat(Reading.texts(Reading.records(file, "a.jsonl"))).containsExactly("{\"a\":1}", "{\"a\":\"x\ny\"}");
    }

    @Test
    void keepsCrlfThatIsContentInAnLfFile() throws IOException {
        assertThat(Reading.texts(Reading.records(PLAIN + "{\"a\":\"x\r\ny\"}\n", "a.jsonl")))
                .endsWith("{\"a\":\"x\r\ny\"}");
    }

    @Test
    void keepsNulsThatAreNotPadding() throws IOException {
        byte[] file = (PLAIN.repeat(2) + "\0\0\0\0\0\n" + PLAIN).getBytes(UTF_8);

        List<RawRecord> records = Reading.records(Reading.trickle(file, 2), "a.jsonl", Limits.DEFAULT);

        assertThat(records).hasSize(4);
        assertThat(records.get(2).payload().bytes()).isEqualTo(new byte[5]);
    }

    @Test
    void aLoneSurrogateSpoilsOnlyItsRecord() throws IOException {
        byte[] start = Reading.join("{\"a\":\"".getBytes(UTF_16BE), new byte[] {(byte) 0xD8, 0});
        byte[] file = Reading.join(start, ("\"}\n" + PLAIN).getBytes(UTF_16BE));

        assertThat(Reading.texts(Reading.records(file, "a.jsonl"))).containsExactly(null, "{\"a\":1}");
    }
}
