package io.taskgate.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The bytes of one record, which need not be JSON or even text. Callers must not change the array. */
public final class Payload {
    private final byte[] bytes;
    private final long size;

    private Payload(byte[] bytes, long size) {
        this.bytes = bytes;
        this.size = size;
    }

    public static Payload of(byte[] bytes) {
        return new Payload(bytes, bytes.length);
    }

    public static Payload of(String text) {
        return of(text.getBytes(UTF_8));
    }

    /** The first bytes of a record too large to hold, and the size of all of it. */
    public static Payload cut(byte[] start, long size) {
        return new Payload(start, Math.max(size, start.length));
    }

    public byte[] bytes() {
        return bytes;
    }

    /** The whole record's size in bytes, also when only its start is held. */
    public long size() {
        return size;
    }

    public boolean isCut() {
        return size > bytes.length;
    }

    /** The bytes as UTF-8, or null when they are malformed or hold a NUL. A cut may have split the last character. */
    public @Nullable String text() {
        String text = new String(bytes, UTF_8);
        if (text.indexOf(0) >= 0) {
            return null;
        }
        if (text.indexOf('\uFFFD') < 0) {
            return text;
        }
        CharBuffer strict = CharBuffer.allocate(bytes.length);
        CoderResult result = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes), strict, !isCut());
        return result.isError() ? null : strict.flip().toString();
    }

    /** The text to parse: {@link #text} less a byte-order mark. */
    public @Nullable String json() {
        String text = text();
        return text != null && text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Payload that && size == that.size && Arrays.equals(bytes, that.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }

    @Override
    public String toString() {
        return "Payload[" + size + " bytes]";
    }
}
