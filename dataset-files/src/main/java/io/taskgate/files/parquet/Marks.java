package io.taskgate.files.parquet;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toUnmodifiableSet;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What Taskgate notes in a footer so that it reads back the records it wrote. Other readers need none of it.
 *
 * @param ours whether Taskgate wrote the file, in which a null field stands for an absent one
 * @param wholeRecords whether the only column holds each record as JSON
 * @param mixedNumbers the numbers, from 0, of the columns of doubles in which whole values were integers
 */
record Marks(boolean ours, boolean wholeRecords, Set<Integer> mixedNumbers) {
    private static final String VERSION_KEY = "taskgate.version";
    private static final String VERSION = "1";
    private static final String WHOLE_RECORDS = "taskgate.whole_records";
    private static final String MIXED_NUMBERS = "taskgate.mixed_numbers";

    /** A file with marks of another version is read like anyone else's. */
    static Marks of(Map<String, String> properties) {
        if (!VERSION.equals(properties.get(VERSION_KEY))) {
            return new Marks(false, false, Set.of());
        }
        Set<Integer> mixed = Arrays.stream(
                        properties.getOrDefault(MIXED_NUMBERS, "").split(",", -1))
                .filter(number -> !number.isEmpty())
                .map(Integer::valueOf)
                .collect(toUnmodifiableSet());
        return new Marks(true, properties.containsKey(WHOLE_RECORDS), mixed);
    }

    Map<String, String> properties() {
        Map<String, String> properties = new TreeMap<>(Map.of(VERSION_KEY, VERSION));
        if (wholeRecords) {
            properties.put(WHOLE_RECORDS, "true");
        }
        if (!mixedNumbers.isEmpty()) {
            properties.put(
                    MIXED_NUMBERS,
                    mixedNumbers.stream().sorted().map(String::valueOf).collect(joining(",")));
        }
        return properties;
    }
}
