package io.taskgate.files;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Searches byte arrays eight bytes at a time. */
final class Bytes {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long LOW_BITS = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;

    private Bytes() {}

    /** The index of the first of three byte values, or {@code to}. */
    static int find(byte[] bytes, int from, int to, int a, int b, int c) {
        long allA = a * LOW_BITS;
        long allB = b * LOW_BITS;
        long allC = c * LOW_BITS;
        int i = from;
        for (; i < to - 7; i += 8) {
            long word = (long) LONGS.get(bytes, i);
            long hits = (zeros(word ^ allA) | zeros(word ^ allB) | zeros(word ^ allC)) & HIGH_BITS;
            if (hits != 0) {
                return i + (Long.numberOfTrailingZeros(hits) >>> 3);
            }
        }
        for (; i < to; i++) {
            int value = bytes[i] & 0xFF;
            if (value == a || value == b || value == c) {
                return i;
            }
        }
        return to;
    }

    static boolean isAscii(byte[] bytes) {
        long seen = 0;
        int i = 0;
        for (; i < bytes.length - 7; i += 8) {
            seen |= (long) LONGS.get(bytes, i);
        }
        for (; i < bytes.length; i++) {
            seen |= bytes[i];
        }
        return (seen & HIGH_BITS) == 0;
    }

    static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i == bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
                return false;
            }
        }
        return true;
    }

    /** Sets the high bit of the lowest zero byte. Bits above that one may be set falsely. */
    private static long zeros(long word) {
        return (word - LOW_BITS) & ~word;
    }
}
