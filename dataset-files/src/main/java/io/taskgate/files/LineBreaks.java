package io.taskgate.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.taskgate.model.Payload;
import java.util.Arrays;

/** Removes the traces of how a file was saved from between the lines of a record. */
final class LineBreaks {
    private LineBreaks() {}

    /** Turns CRLF into LF, unless the text has a bare LF too: then a CRLF may be part of a string's content. */
    static Payload normalise(Payload text) {
        byte[] bytes = text.bytes();
        int firstLf = Bytes.find(bytes, 0, bytes.length, '\n', '\n', '\n');
        if (text.isCut() || firstLf == bytes.length || firstLf == 0 || bytes[firstLf - 1] != '\r') {
            return text;
        }
        byte[] result = bytes.clone();
        int length = firstLf - 1;
        for (int i = firstLf - 1; i < bytes.length; i++) {
            if (bytes[i] == '\n') {
                if (bytes[i - 1] != '\r') {
                    return text;
                }
                length--;
            }
            result[length++] = bytes[i];
        }
        return Payload.of(Arrays.copyOf(result, length));
    }

    /** Drops the byte-order marks that joining files leaves at the starts of lines. */
    static Payload dropMarks(Payload text) {
        if (text.isCut()) {
            return text;
        }
        String bytes = new String(text.bytes(), ISO_8859_1);
        return Payload.of(bytes.replace("\n\357\273\277", "\n").getBytes(ISO_8859_1));
    }
}
