package io.taskgate.model;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a bundle's {@code metadata.json} and {@code assets.jsonl} say about one of its records.
 *
 * @param objective {@code sft}, {@code preference}, {@code rft} or {@code cpt}
 * @param toolsetId the toolset in force: the record's, else its file entry's, else the default; null when there is none
 * @param tools that toolset's {@code tools} as JSON text; null when no toolset has that id
 * @param system the default system prompt, a list of parts, as JSON text
 * @param assetUris the address of each asset that the record names and the bundle has
 * @param faults files inside the bundle that the record depends on, and that are missing or not as they are described
 */
public record BundleContext(
        String objective,
        String split,
        @Nullable String toolsetId,
        @Nullable String tools,
        @Nullable String system,
        Map<String, String> assetUris,
        List<Fault> faults) {

    public BundleContext {
        requireNonNull(objective);
        assetUris = Collections.unmodifiableMap(new TreeMap<>(assetUris));
        faults = List.copyOf(faults);
    }

    /**
     * One such file.
     *
     * @param path the JSON pointer of the part that refers to it; empty for the record's own shard
     * @param issue a sentence, with no full stop, that names the file and what was expected and found
     */
    public record Fault(String path, String issue) {
        public Fault {
            requireNonNull(path);
            requireNonNull(issue);
        }
    }
}
