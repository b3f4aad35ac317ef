package io.taskgate.files;

import io.taskgate.model.text.Eights;

/** Searches byte arrays eight bytes at a time. */
final class Bytes {
    private Bytes() {}

    /** The index of the first of three byte values, or {@code to}. */
    static int find(byte[] bytes, int from, int to, int a, int b, int c) {
        int i = from;
        for (; i < to - 7; i += 8) {
            long eight = Eights.at(bytes, i);
            long hits = Eights.firstEqual(eight, a) | Eights.firstEqual(eight, b) | Eights.firstEqual(eight, c);
            if (hits != 0) {
                return i + Eights.firstMarked(hits);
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
            seen |= Eights.at(bytes, i);
        }
        for (; i < bytes.length; i++) {
            seen |= bytes[i];
        }
        return (seen & Eights.MARKS) == 0;
    }

    static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i == bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
