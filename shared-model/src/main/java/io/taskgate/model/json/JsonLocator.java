package io.taskgate.model.json;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Finds where the values that JSON pointers name stand in a record's text, which may be loosely written. */
public final class JsonLocator {
    private JsonLocator() {}

    /**
     * The offset of each pointer's value, or of its nearest ancestor that is there. Pointers are relative to the record,
     * also when an array wraps it.
     */
    public static Map<String, Integer> locate(String text, Set<String> pointers, int maxDepth) {
        Map<String, Integer> all = LooseJson.offsets(text, maxDepth);
        int first = all.getOrDefault("", 0);
        String root = text.startsWith("[", first) ? "/0" : "";
        Map<String, Integer> offsets = new HashMap<>();
        for (String pointer : pointers) {
            String known = root + pointer;
            while (!known.isEmpty() && !all.containsKey(known)) {
                known = known.substring(0, known.lastIndexOf('/'));
            }
            offsets.put(pointer, all.getOrDefault(known, first));
        }
        return offsets;
    }
}
