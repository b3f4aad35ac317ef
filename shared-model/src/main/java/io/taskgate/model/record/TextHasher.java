package io.taskgate.model.record;

import com.dynatrace.hash4j.hashing.HashStream128;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;

/** Feeds texts to a hash with the same result as its own methods, which take a character at a time. One thread uses it. */
final class TextHasher {
    private static final int PIECE_CHARS = 2048;
    private static final int SHORT_CHARS = 16;

    private final char[] piece = new char[PIECE_CHARS];
    private final byte[] bytes = new byte[2 * PIECE_CHARS];
    private final CharBuffer view =
            ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asCharBuffer();

    void putChars(HashStream128 hash, String text) {
        if (text.length() <= SHORT_CHARS) {
            hash.putChars(text);
            return;
        }
        for (int from = 0; from < text.length(); from += PIECE_CHARS) {
            int count = Math.min(PIECE_CHARS, text.length() - from);
            text.getChars(from, from + count, piece, 0);
            view.put(0, piece, 0, count);
            hash.putBytes(bytes, 0, 2 * count);
        }
    }

    void putString(HashStream128 hash, String text) {
        putChars(hash, text);
        hash.putInt(text.length());
    }
}
