package io.taskgate.model;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a record's file says about it. It travels with the record, so that every verdict can be reached from one message.
 *
 * @param fileFormat the code of the format that the file's first valid record has; null when that is not known
 * @param columns for a part such as {@code prompt}, the key that the user says holds it
 */
public record RecordContext(
        @Nullable String fileFormat,
        Map<String, String> columns,
        @Nullable BundleContext bundle) {
    public static final RecordContext NONE = new RecordContext(null, Map.of(), null);

    public RecordContext {
        columns = Collections.unmodifiableMap(new TreeMap<>(columns));
    }

    public static RecordContext of(BundleContext bundle) {
        return new RecordContext(null, Map.of(), bundle);
    }
}
