package io.taskgate.model.record;

import io.taskgate.model.json.Json;
import org.jspecify.annotations.Nullable;

/** Remembers recent JSON pointers, since the records of a file all have the same few. Thread-safe. */
final class Pointers {
    private static final int LONGEST_KEPT = 100;

    private record Known(String parent, String key, String pointer) {}

    private static final @Nullable Known[] RECENT = new Known[1 << 12];

    private Pointers() {}

    /** As {@link Json#pointer} gives it. */
    static String of(String parent, String key) {
        int slot = (parent.hashCode() * 63 + key.hashCode()) & (RECENT.length - 1);
        Known known = RECENT[slot];
        if (known != null && known.parent().equals(parent) && known.key().equals(key)) {
            return known.pointer();
        }
        String pointer = Json.pointer(parent, key);
        if (pointer.length() <= LONGEST_KEPT) {
            RECENT[slot] = new Known(parent, key, pointer);
        }
        return pointer;
    }
}
