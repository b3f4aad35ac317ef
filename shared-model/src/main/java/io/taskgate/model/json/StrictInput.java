package io.taskgate.model.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.taskgate.model.text.Eights;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The tokens of valid JSON in valid UTF-8. Strings are searched and copied eight bytes at a time. */
final class StrictInput {
    static final int END = -1;

    private static final int LARGEST_KEPT_BUFFER = 1 << 17;
    private static final ThreadLocal<byte[]> BUFFER = ThreadLocal.withInitial(() -> new byte[1 << 12]);

    private final byte[] in;
    private int at;

    /** Holds a string while its escapes are undone. It has room for the rest of the input. */
    private byte[] buffer = {};

    private int buffered;

    StrictInput(byte[] utf8, int start) {
        this.in = utf8;
        this.at = start;
    }

    /** Moves past white space, and gives the byte there. */
    int peek() {
        for (; at < in.length; at++) {
            int c = in[at] & 0xFF;
            if (c > ' ' || (c != ' ' && c != '\n' && c != '\t' && c != '\r')) {
                return c;
            }
        }
        return END;
    }

    boolean take(char punctuation) {
        return peek() == punctuation && skip(punctuation);
    }

    boolean take(String word) {
        for (int i = 0; i < word.length(); i++) {
            if (!skip(word.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    /** Its spelling, or null when there is no number here. */
    @Nullable
    String number() {
        int start = at;
        skip('-');
        boolean valid = skip('0') || skipDigits();
        if (skip('.')) {
            valid &= skipDigits();
        }
        if (skip('e') || skip('E')) {
            if (!skip('+')) {
                skip('-');
            }
            valid &= skipDigits();
        }
        return valid ? new String(in, start, at - start, UTF_8) : null;
    }

    private boolean skip(char c) {
        if (byteAt(at) != c) {
            return false;
        }
        at++;
        return true;
    }

    private boolean skipDigits() {
        int start = at;
        while (byteAt(at) >= '0' && byteAt(at) <= '9') {
            at++;
        }
        return at > start;
    }

    /** Its value, or null when there is no whole string here. */
    @Nullable
    String string() {
        if (!take('"')) {
            return null;
        }
        if (buffer.length == 0) {
            buffer = bufferFor(in.length - at + 1);
        }
        buffered = 0;
        // UTF-8 cannot hold half of a surrogate pair, so escapes beyond ASCII are gathered as characters.
        StringBuilder wide = null;
        for (copyPlain(); !skip('"'); copyPlain()) {
            int escaped = skip('\\') ? escape() : END;
            if (escaped == END) {
                return null;
            } else if (escaped < 0x80) {
                buffer[buffered++] = (byte) escaped;
            } else {
                wide = (wide == null ? new StringBuilder() : wide)
                        .append(drain())
                        .append((char) escaped);
            }
        }
        return wide == null ? drain() : wide.append(drain()).toString();
    }

    private static byte[] bufferFor(int size) {
        byte[] kept = BUFFER.get();
        if (kept.length >= size) {
            return kept;
        }
        if (size > LARGEST_KEPT_BUFFER) {
            return new byte[size];
        }
        BUFFER.set(new byte[LARGEST_KEPT_BUFFER]);
        return BUFFER.get();
    }

    private String drain() {
        String text = buffered == 0 ? "" : new String(buffer, 0, buffered, UTF_8);
        buffered = 0;
        return text;
    }

    /** Up to the first quote, backslash or control character. */
    private void copyPlain() {
        int from = at;
        int to = buffered;
        for (; from < in.length - 7; from += 8, to += 8) {
            long eight = Eights.at(in, from);
            Eights.set(buffer, to, eight);
            long stops = Eights.firstEqual(eight, '"') | Eights.firstEqual(eight, '\\') | Eights.firstBelow(eight, ' ');
            if (stops != 0) {
                at = from + Eights.firstMarked(stops);
                buffered = to + Eights.firstMarked(stops);
                return;
            }
        }
        while (byteAt(from) >= ' ' && in[from] != '"' && in[from] != '\\') {
            buffer[to++] = in[from++];
        }
        at = from;
        buffered = to;
    }

    private int escape() {
        int c = byteAt(at++);
        return switch (c) {
            case '"', '\\', '/' -> c;
            case 'n' -> '\n';
            case 't' -> '\t';
            case 'r' -> '\r';
            case 'b' -> '\b';
            case 'f' -> '\f';
            case 'u' -> fourHexDigits();
            default -> END;
        };
    }

    private int fourHexDigits() {
        int value = 0;
        for (int i = 0; i < 4; i++) {
            if (!HexFormat.isHexDigit(byteAt(at))) {
                return END;
            }
            value = (value << 4) | HexFormat.fromHexDigit(in[at++]);
        }
        return value;
    }

    private int byteAt(int index) {
        return index < in.length ? in[index] & 0xFF : END;
    }
}
