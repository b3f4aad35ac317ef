package io.taskgate.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.taskgate.model.Payload;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A bounded view of a stream, addressed by position in the stream, that counts lines.
 *
 * <p>It holds everything from the mark up to {@link #reach()} bytes on, with room to look ahead from there. Reading
 * further spills: only the start of the marked record and the last {@code 2 * LOOKAHEAD} bytes stay.
 */
final class Window {
    static final int END = -1;
    static final int LOOKAHEAD = 1 << 20;

    private static final int CUT_BYTES = 1 << 16;
    private static final int STEADY_BYTES = 1 << 18;

    private final InputStream in;
    private final int recordBytes;
    private final int reach;
    private byte[] buffer = new byte[1 << 15];
    private long base;
    private int length;
    private boolean ended;
    private long mark;
    private byte @Nullable [] spilled;

    private long counted;
    private long line = 1;
    private long lineStart;
    private long afterCr = -1;

    Window(InputStream in, int recordBytes) {
        this.in = in;
        this.recordBytes = Math.min(recordBytes, Integer.MAX_VALUE - 8 * LOOKAHEAD);
        this.reach = Math.max(this.recordBytes, LOOKAHEAD);
    }

    /** How many of a record's bytes its payload holds. */
    static int bytesKept(long size, int recordBytes) {
        return size <= recordBytes ? (int) size : Math.min(CUT_BYTES, recordBytes);
    }

    /** A record of which {@code start} holds all that may be kept. */
    static Payload payload(byte[] start, long size, int recordBytes) {
        int kept = bytesKept(size, recordBytes);
        return Payload.cut(kept == start.length ? start : Arrays.copyOf(start, kept), size);
    }

    int reach() {
        return reach;
    }

    long line() {
        return line;
    }

    long lineStart() {
        return lineStart;
    }

    boolean holds(long position) {
        return position >= base;
    }

    /** The byte at a position, or {@link #END}. */
    int at(long position) throws IOException {
        long index = position - base;
        return index < length ? buffer[(int) index] & 0xFF : load(position);
    }

    /** The position of the first of three byte values, or else of the stream's end or the limit. */
    long find(long from, long limit, int a, int b, int c) throws IOException {
        long position = from;
        while (position < limit && at(position) != END) {
            int to = (int) Math.min(length, limit - base);
            int index = Bytes.find(buffer, (int) (position - base), to, a, b, c);
            position = base + index;
            if (index < to) {
                break;
            }
        }
        return position;
    }

    /** Moves the mark forward and lets go of what is before it. */
    void mark(long position) {
        countLines(position);
        mark = position;
        spilled = null;
    }

    /** Spares counting lines up to a position, when the caller has seen that there is no line break. */
    void sameLineUntil(long position) {
        counted = position;
    }

    /** The text from the mark to a position, cut if that is more than a record may hold. */
    Payload take(long end) {
        int kept = bytesKept(end - mark, recordBytes);
        int from = (int) (mark - base);
        byte[] bytes = spilled == null ? Arrays.copyOfRange(buffer, from, from + kept) : Arrays.copyOf(spilled, kept);
        return Payload.cut(bytes, end - mark);
    }

    /** A stretch that the window holds, with one char for each byte. */
    String chars(long from, long to) {
        return new String(buffer, (int) (from - base), (int) (to - from), ISO_8859_1);
    }

    private int load(long position) throws IOException {
        while (position >= base + length) {
            if (ended) {
                return END;
            }
            if (length == buffer.length) {
                makeRoom();
            }
            int read = in.read(buffer, length, Math.min(buffer.length - length, STEADY_BYTES));
            ended = read < 0;
            length += Math.max(read, 0);
        }
        return buffer[(int) (position - base)] & 0xFF;
    }

    private void makeRoom() {
        int from = spilled == null ? (int) (mark - base) : 0;
        int capacity = reach + 4 * LOOKAHEAD;
        if (length - from > capacity - LOOKAHEAD) {
            if (spilled == null) {
                spilled = Arrays.copyOfRange(buffer, from, from + recordBytes);
            }
            from = length - 2 * LOOKAHEAD;
            countLines(base + from);
        }
        byte[] target = buffer;
        if (buffer.length < capacity && (length - from > buffer.length / 2 || buffer.length < STEADY_BYTES)) {
            target = new byte[buffer.length > capacity / 3 ? capacity : 2 * buffer.length];
        }
        System.arraycopy(buffer, from, target, 0, length - from);
        buffer = target;
        base += from;
        length -= from;
    }

    private void countLines(long until) {
        int to = (int) (until - base);
        int index = (int) (counted - base);
        while ((index = Bytes.find(buffer, index, to, '\n', '\r', '\r')) < to) {
            boolean cr = buffer[index] == '\r';
            line += cr || base + index != afterCr ? 1 : 0;
            lineStart = base + ++index;
            afterCr = cr ? lineStart : -1;
        }
        counted = Math.max(counted, until);
    }
}
