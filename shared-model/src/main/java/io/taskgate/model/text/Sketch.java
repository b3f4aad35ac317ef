package io.taskgate.model.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.LongUnaryOperator;

/**
 * A text with one ASCII byte for each character, for first looks that take {@link Eights eight at a time}. Any other
 * letter or digit becomes a letter, the same in either case, and white space stays white space.
 */
public final class Sketch {
    private final String text;
    private final byte[] bytes;
    private final boolean oneByteEach;

    public Sketch(String text) {
        this.text = text;
        byte[] encoded = text.getBytes(UTF_8);
        oneByteEach = encoded.length == text.length();
        bytes = oneByteEach ? encoded : withStandIns(text);
    }

    /** Half of a surrogate pair is encoded as one byte too, a question mark. */
    private static boolean hidesSurrogate(String text, byte[] encoded) {
        int at = 0;
        for (; at <= encoded.length - Long.BYTES; at += Long.BYTES) {
            if (Eights.firstEqual(Eights.at(encoded, at), '?') != 0 && hasSurrogate(text, at, at + Long.BYTES)) {
                return true;
            }
        }
        return hasSurrogate(text, at, encoded.length);
    }

    private static boolean hasSurrogate(String text, int from, int to) {
        for (int at = from; at < to; at++) {
            if (Character.isSurrogate(text.charAt(at))) {
                return true;
            }
        }
        return false;
    }

    private static byte[] withStandIns(String text) {
        byte[] bytes = new byte[text.length()];
        for (int at = 0; at < bytes.length; at++) {
            char c = text.charAt(at);
            bytes[at] = (byte) (c < 128 ? c : standIn(c));
        }
        return bytes;
    }

    private static int standIn(char c) {
        char folded = Texts.isSpace(c) ? ' ' : Texts.fold(c);
        return folded < 128 ? folded : Character.isLetterOrDigit(folded) ? 'a' + folded % 26 : '?';
    }

    public String text() {
        return text;
    }

    /** Callers must not change them. */
    public byte[] bytes() {
        return bytes;
    }

    /** False only for a text that has no letter, digit or space beyond ASCII. */
    public boolean mayHaveStandIns() {
        return !oneByteEach;
    }

    /** Whether the bytes are the text itself, as UTF-8. Each call reads them all. */
    public boolean isExact() {
        return oneByteEach && !hidesSurrogate(text, bytes);
    }

    /** With zeros for any past the end. */
    public long eightAt(int index) {
        return index <= bytes.length - Long.BYTES ? Eights.at(bytes, index) : lastFrom(index);
    }

    private long lastFrom(int index) {
        if (bytes.length >= Long.BYTES && index < bytes.length) {
            int last = bytes.length - Long.BYTES;
            return Eights.at(bytes, last) >>> (Byte.SIZE * (index - last));
        }
        long eight = 0;
        for (int at = bytes.length - 1; at >= index; at--) {
            eight = eight << Byte.SIZE | bytes[at];
        }
        return eight;
    }

    /**
     * The start of the first run, from {@code from} on, of bytes that a function marks; -1 when there is none.
     *
     * @param least how long the run must be, eight or more
     */
    int firstRun(LongUnaryOperator kind, int least, int from) {
        int run = 0;
        for (int at = from; at < bytes.length; at += Long.BYTES) {
            long others = ~kind.applyAsLong(eightAt(at)) & Eights.MARKS;
            int head = Eights.firstMarked(others);
            if (run + head >= least) {
                return at - run;
            }
            // The run goes on when all eight are marked. A branch on that would often be mispredicted.
            run = (Long.numberOfLeadingZeros(others) >>> 3) + (run & -(head >>> 3));
        }
        return -1;
    }
}
