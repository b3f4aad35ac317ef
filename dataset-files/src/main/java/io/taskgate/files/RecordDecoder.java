package io.taskgate.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.taskgate.model.Framing;
import io.taskgate.model.Payload;
import io.taskgate.model.RawRecord;
import io.taskgate.model.Source;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Decodes records that are not UTF-8 as Windows-1252, until something in the file speaks against that guess. */
final class RecordDecoder {
    private static final String GUESS = "windows-1252";

    /** Western text has at most three in a row, as in an accent, an ellipsis and a closing quote. */
    private static final int LONGEST_HIGH_RUN = 3;

    private final int recordBytes;
    private boolean guessing;

    RecordDecoder(int recordBytes, boolean declaresUnicode) {
        this.recordBytes = recordBytes;
        this.guessing = !declaresUnicode;
    }

    void stopGuessing() {
        guessing = false;
    }

    static boolean isControl(byte b) {
        return b >= 0 && b < ' ' && b != '\t' && b != '\n' && b != '\r';
    }

    /** Call it on each record in order. */
    RawRecord decode(Payload text, Source source, Framing framing) {
        Payload guessed = guess(text);
        return guessed == null
                ? new RawRecord(text, source, framing, null)
                : new RawRecord(guessed, source, framing, GUESS);
    }

    /** The record in UTF-8 if the guess applies to it, otherwise null. */
    private @Nullable Payload guess(Payload payload) {
        byte[] bytes = payload.bytes();
        if (!guessing || Bytes.isAscii(bytes) || !fitsGuess(bytes) || payload.isCut()) {
            return null;
        }
        byte[] utf8 = new String(bytes, Charset.forName(GUESS)).getBytes(UTF_8);
        return Window.payload(utf8, utf8.length, recordBytes);
    }

    private boolean fitsGuess(byte[] bytes) {
        int end = bytes.length;
        while (end > 0 && Syntax.isWhite(bytes[end - 1])) {
            end--;
        }
        boolean malformed = false;
        boolean impossible = false;
        int run = 0;
        for (int i = 0; i < end; i++) {
            impossible |= isControl(bytes[i]) || isUndefined(bytes[i] & 0xFF);
            run = bytes[i] < 0 ? run + 1 : 0;
            if (run == 0) {
                continue;
            }
            int wanted = sequenceLength(bytes[i] & 0xFF);
            int present = wanted == 0 ? 0 : wellFormedLength(bytes, i, Math.min(end, i + wanted));
            if (run > LONGEST_HIGH_RUN || (wanted > 0 && present == wanted)) {
                guessing = false;
                return false;
            }
            if (!malformed && i + present == end) {
                return false; // UTF-8 that was cut inside its last character
            }
            malformed = true;
        }
        return !impossible;
    }

    private static int sequenceLength(int lead) {
        return lead < 0xC2 || lead > 0xF4 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    }

    private static int wellFormedLength(byte[] bytes, int lead, int end) {
        int i = lead + 1;
        while (i < end && (bytes[i] & 0xC0) == 0x80) {
            i++;
        }
        return i - lead;
    }

    private static boolean isUndefined(int b) {
        return b == 0x81 || b == 0x8D || b == 0x8F || b == 0x90 || b == 0x9D;
    }
}
