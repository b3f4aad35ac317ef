package io.taskgate.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns UTF-16 or UTF-32 into UTF-8. What is malformed comes out as malformed UTF-8, which spoils only its own record;
 * the JDK's readers would either stop or put U+FFFD in its place.
 */
final class WideText extends BulkInput {
    private static final int NEVER_IN_UTF_8 = 0xFF;

    private final InputStream in;
    private final int width;
    private final ByteBuffer units;
    private final ByteBuffer utf8 = ByteBuffer.allocate(1 << 16).limit(0);
    private boolean ended;

    private WideText(InputStream in, int width, ByteOrder order) {
        this.in = in;
        this.width = width;
        this.units = ByteBuffer.allocate(1 << 15).order(order).limit(0);
    }

    /** Null unless {@code head}, the start of {@code in}, has a wide byte-order mark or two wide ASCII characters. */
    static @Nullable WideText detect(byte[] head, InputStream in) {
        for (int width : new int[] {4, 2}) {
            for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
                ByteBuffer start = ByteBuffer.wrap(head).order(order);
                int first = head.length < width ? 0 : unit(start, width);
                int second = head.length < 2 * width ? 0 : unit(start, width);
                if (first == 0xFEFF || (first > 0 && first < 0x80 && second >= 0 && second < 0x100)) {
                    return new WideText(in, width, order);
                }
            }
        }
        return null;
    }

    @Override
    int readSome(byte[] into, int offset, int length) throws IOException {
        while (!utf8.hasRemaining()) {
            if (ended) {
                return -1;
            }
            transcode();
        }
        int count = Math.min(length, utf8.remaining());
        utf8.get(into, offset, count);
        return count;
    }

    private void transcode() throws IOException {
        units.compact();
        int read = in.read(units.array(), units.position(), units.remaining());
        ended = read < 0;
        units.position(units.position() + Math.max(read, 0)).flip();
        utf8.clear();
        // Four bytes hold any character, so a surrogate pair is never parted.
        while (units.remaining() >= (ended ? width : 4)) {
            put(codePoint());
        }
        while (ended && units.hasRemaining()) {
            byte rest = units.get();
            utf8.put(rest == 0 || rest == Syntax.CTRL_Z ? rest : (byte) NEVER_IN_UTF_8);
        }
        utf8.flip();
    }

    private int codePoint() {
        int unit = unit(units, width);
        boolean pair = width == 2
                && units.remaining() >= 2
                && Character.isSurrogatePair((char) unit, units.getChar(units.position()));
        return pair ? Character.toCodePoint((char) unit, units.getChar()) : unit;
    }

    private void put(int codePoint) {
        if (!Character.isValidCodePoint(codePoint)) {
            utf8.put((byte) NEVER_IN_UTF_8);
        } else if (codePoint < 0x80) {
            utf8.put((byte) codePoint);
        } else {
            int following = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
            utf8.put((byte) ((0xFF80 >> following) | (codePoint >> (6 * following))));
            for (int i = following - 1; i >= 0; i--) {
                utf8.put((byte) (0x80 | ((codePoint >> (6 * i)) & 0x3F)));
            }
        }
    }

    private static int unit(ByteBuffer from, int width) {
        return width == 2 ? from.getChar() : from.getInt();
    }
}
