package io.taskgate.model.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Works on eight bytes at a time, held in a long with the first byte lowest. A byte is marked by its high bit. */
public final class Eights {
    public static final long ONES = 0x0101010101010101L;
    public static final long MARKS = ONES << 7;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Eights() {}

    /** All eight must be in the array. */
    public static long at(byte[] bytes, int index) {
        return (long) LONGS.get(bytes, index);
    }

    public static void set(byte[] bytes, int index, long eight) {
        LONGS.set(bytes, index, eight);
    }

    /** Marks the first byte that is below a bound of at most 128. Later ones may be marked falsely. */
    public static long firstBelow(long eight, int bound) {
        return (eight - bound * ONES) & ~eight & MARKS;
    }

    /** Marks the first byte with this value. Later ones may be marked falsely. */
    public static long firstEqual(long eight, int value) {
        return firstBelow(eight ^ (value * ONES), 1);
    }

    /** Marks exactly the bytes in a range. All eight must be ASCII. */
    public static long between(long eight, char first, char last) {
        return (eight + (128 - first) * ONES) & ~(eight + (127 - last) * ONES) & MARKS;
    }

    /** The place of the first marked byte, from 0 to 7. */
    public static int firstMarked(long marks) {
        return Long.numberOfTrailingZeros(marks) >>> 3;
    }
}
