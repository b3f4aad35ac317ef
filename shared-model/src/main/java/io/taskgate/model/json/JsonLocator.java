package io.taskgate.model.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Finds where the values that JSON pointers name stand in a record's text. */
public final class JsonLocator {
    private JsonLocator() {}

    /**
     * The offset of each pointer's value, or of its nearest ancestor that is there. Pointers are relative to the first
     * object in the text. Faulty JSON is followed up to its first fault, and what lies beyond has no offset.
     */
    public static Map<String, Integer> locate(String text, Set<String> pointers) {
        Map<String, Integer> offsets = new HashMap<>();
        int start = Math.max(0, text.indexOf('{'));
        try (JsonParser parser = StrictJson.FACTORY.createParser(text.substring(start))) {
            Set<String> wanted = withAncestors(pointers);
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token.isScalarValue() || token.isStructStart()) {
                    String here = parser.getParsingContext().pathAsPointer().toString();
                    if (wanted.contains(here)) {
                        offsets.put(
                                here,
                                start + (int) parser.currentTokenLocation().getCharOffset());
                    } else {
                        parser.skipChildren();
                    }
                } else if (parser.getParsingContext().inRoot()) {
                    break;
                }
            }
        } catch (IOException fault) {
            return offsets;
        }
        for (String pointer : pointers) {
            String known = pointer;
            while (!known.isEmpty() && !offsets.containsKey(known)) {
                known = parent(known);
            }
            offsets.put(pointer, offsets.getOrDefault(known, start));
        }
        return offsets;
    }

    private static Set<String> withAncestors(Set<String> pointers) {
        Set<String> all = new HashSet<>(Set.of(""));
        for (String pointer : pointers) {
            for (String step = pointer; !step.isEmpty(); step = parent(step)) {
                all.add(step);
            }
        }
        return all;
    }

    private static String parent(String pointer) {
        return pointer.substring(0, pointer.lastIndexOf('/'));
    }
}
