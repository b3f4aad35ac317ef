package io.taskgate.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.TextNode;
import io.taskgate.model.Hashing;
import io.taskgate.model.json.Json;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;

/**
 * A map of texts whose values are on disk, since a bundle may have an asset for each of a million records. A key is
 * held as 128 bits of its SHA-256.
 */
final class SpooledMap implements Closeable {
    /** The two halves of the hash, then where the value starts and ends. An end of 0 marks a free slot. */
    private static final int SLOT = 4;

    private final MessageDigest digest = Hashing.sha256();
    private long[] slots = new long[16 * SLOT];
    private int size;
    private long end;
    private @Nullable Spool values;

    @Nullable
    String get(String key) throws IOException {
        ByteBuffer hash = hash(key);
        int slot = find(slots, hash.getLong(), hash.getLong());
        if (values == null || slots[slot + 3] == 0) {
            return null;
        }
        return new String(
                values.input(slots[slot + 2], slots[slot + 3]).readNBytes((int) (slots[slot + 3] - slots[slot + 2])),
                UTF_8);
    }

    /** False, and no change, if the key is there already. The value must not be empty. */
    boolean add(String key, String value) throws IOException {
        ByteBuffer hash = hash(key);
        long high = hash.getLong();
        long low = hash.getLong();
        int slot = find(slots, high, low);
        if (slots[slot + 3] != 0) {
            return false;
        }
        if (values == null) {
            values = new Spool();
        }
        byte[] bytes = value.getBytes(UTF_8);
        values.output().write(bytes);
        System.arraycopy(new long[] {high, low, end, end + bytes.length}, 0, slots, slot, SLOT);
        end += bytes.length;
        if (++size > slots.length / SLOT / 4 * 3) {
            grow();
        }
        return true;
    }

    int size() {
        return size;
    }

    @Override
    public void close() throws IOException {
        if (values != null) {
            values.close();
        }
    }

    /** Escaped first, so that lone surrogates stay apart. */
    private ByteBuffer hash(String key) {
        return ByteBuffer.wrap(digest.digest(Json.write(TextNode.valueOf(key)).getBytes(UTF_8)));
    }

    private void grow() {
        long[] larger = new long[2 * slots.length];
        for (int slot = 0; slot < slots.length; slot += SLOT) {
            if (slots[slot + 3] != 0) {
                System.arraycopy(slots, slot, larger, find(larger, slots[slot], slots[slot + 1]), SLOT);
            }
        }
        slots = larger;
    }

    private static int find(long[] slots, long high, long low) {
        int slot = (int) (low & (slots.length - SLOT));
        while (slots[slot + 3] != 0 && (slots[slot] != high || slots[slot + 1] != low)) {
            slot = (slot + SLOT) % slots.length;
        }
        return slot;
    }
}
