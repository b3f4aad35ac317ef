package io.taskgate.files;

import static io.taskgate.files.Reading.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.taskgate.model.Framing;
import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.RawRecord;
import io.taskgate.model.RecordContext;
import io.taskgate.model.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BrokenRowsTest {
    private static final String BEFORE = "prompt,completion\na,b\n";
    private static final String FIRST = json("{'prompt':'a','completion':'b'}");
    private static final String LAST = json("{'prompt':'y','completion':'z, z'}");

    static Stream<Arguments> brokenRows() {
        return Stream.of(
                argumentSet("too many cells", "c,d,e"),
                argumentSet("too many cells over lines", "c,\"d\ne,f\ng\",h"),
                argumentSet("unclosed quote", "c,\"d"),
                argumentSet("unclosed quote in the first cell", "\"c,d"),
                argumentSet("unclosed quote after a cell of two lines", "\"c\nd\",\"e"),
                argumentSet("quotes not doubled", "c,\"say \"hi\" now\""),
                argumentSet("quotes not doubled over lines", "c,\"one\n\nsay \"hi\" now\nthree\""));
    }

    @ParameterizedTest
    @MethodSource("brokenRows")
    void deliversTheRawTextAndReadsOn(String row) throws IOException {
        List<RawRecord> records = Reading.records(BEFORE + row + "\na,b\ny,\"z, z\"\n", "a.csv");

        assertThat(Reading.texts(records)).containsExactly(FIRST, row, FIRST, LAST);
        assertThat(records.get(1))
                .isEqualTo(new RawRecord(
                        Payload.of(row), new Source("a.csv", 3, 2), Framing.BROKEN_ROW, null, RecordContext.NONE));
        assertThat(records.get(2).source().line()).isEqualTo(3 + row.lines().count());
    }

    @Test
    void keepsACellThatTheFileEndsInAsOneRow() throws IOException {
        assertThat(Reading.texts(Reading.records(BEFORE + "c,\"one\ntwo\nthr", "a.csv")))
                .containsExactly(FIRST, "c,\"one\ntwo\nthr");
    }

    @Test
    void anUnclosedQuoteDoesNotSwallowALongTable() throws IOException {
        String row = "a," + "x".repeat(1000) + "\n";

        assertThat(read(BEFORE + "c,\"d\n" + row.repeat(7000))).hasSize(7002);
    }

    @ParameterizedTest
    @ValueSource(strings = {"xxxxxxxx", "xxxxxxx\n"})
    void cutsAVastRowAndReadsOn(String piece) throws IOException {
        String row = "c,\"" + piece.repeat(1 << 20) + "\"";

        List<RawRecord> records = read(BEFORE + row + "\ny,\"z, z\"\n");

        assertThat(records)
                .extracting(record -> record.payload().size())
                .containsExactly((long) FIRST.length(), (long) row.length(), (long) LAST.length());
        assertThat(records.get(1).payload().isCut()).isTrue();
    }

    @Test
    void doesNotPassOffARowThatDamageCutShort() throws IOException {
        byte[] whole = Reading.gzip((BEFORE + "c,half of an ans").getBytes(UTF_8));
        List<RawRecord> records = new ArrayList<>();

        assertThatThrownBy(() -> Reading.drain(Arrays.copyOf(whole, whole.length - 8), "a.csv.gz", 1000, records))
                .hasMessageContaining("cut off");
        assertThat(Reading.texts(records)).containsExactly(FIRST);
    }

    private static List<RawRecord> read(String file) throws IOException {
        return Reading.records(new ByteArrayInputStream(file.getBytes(UTF_8)), "a.csv", new Limits(100_000, 200));
    }
}
