package io.taskgate.files;

import com.fasterxml.jackson.databind.node.TextNode;
import io.taskgate.model.json.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A bundle's {@code metadata.json}, checked. Keys that the format does not name are let be.
 *
 * @param toolsets each toolset's {@code tools} as JSON text, by id
 * @param system the default system prompt as JSON text
 */
record Metadata(
        List<Shard> shards,
        Map<String, String> toolsets,
        @Nullable String system,
        @Nullable Listed assets) {
    static final String FILE = "metadata.json";
    private static final String USUAL_ASSETS = "assets.jsonl";

    /** A file that the metadata names, with its normalised path. */
    record Listed(String path, Folder.File file) {}

    /** {@code toolsetId} is its file entry's, else the default. */
    record Shard(
            Listed listed,
            String objective,
            String split,
            @Nullable String toolsetId,
            FileChecks.Claim claim,
            @Nullable Long recordCount) {}

    static Metadata of(Key root, Folder folder) throws IOException {
        root.get("schema_version").oneOf("llm-training-data/v1");
        root.get("dataset").get("name").text();
        Map<String, String> toolsets = toolsets(root.get("toolsets"));
        Key defaults = root.get("defaults");
        String defaultToolset = toolsetId(defaults.get("toolset_id"), toolsets, null);
        Key system = defaults.get("system");
        for (Key part : system.optionalElements()) {
            part.get("type").text();
        }
        List<Shard> shards = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (Key entry : root.get("files").elements()) {
            String split = entry.get("split").oneOf("train", "validation", "test");
            String objective = entry.get("objective").oneOf("sft", "preference", "rft", "cpt");
            entry.get("format").optionalOneOf("jsonl");
            String toolsetId = toolsetId(entry.get("toolset_id"), toolsets, defaultToolset);
            for (Key shard : entry.get("shards").elements()) {
                shard.get("compression").optionalOneOf("none", "gzip", "zstd");
                Listed listed = listed(shard.get("path"), folder);
                if (!seen.add(listed.file().identity())) {
                    throw shard.get("path").refuse("which is already listed as a shard");
                }
                Long recordCount = shard.get("record_count").optionalCount();
                shards.add(new Shard(listed, objective, split, toolsetId, FileChecks.Claim.of(shard), recordCount));
            }
        }
        return new Metadata(
                shards, toolsets, system.isPresent() ? Json.write(system.value()) : null, assets(root, folder));
    }

    private static Map<String, String> toolsets(Key list) throws UnreadableFileException {
        Map<String, String> toolsets = new HashMap<>();
        for (Key toolset : list.optionalElements()) {
            String id = toolset.get("id").text();
            Key tools = toolset.get("tools");
            for (Key tool : tools.elements()) {
                tool.get("name").text();
            }
            if (toolsets.put(id, Json.write(tools.value())) != null) {
                throw toolset.get("id").refuse("which an earlier toolset has too");
            }
        }
        return toolsets;
    }

    private static @Nullable String toolsetId(Key id, Map<String, String> toolsets, @Nullable String otherwise)
            throws UnreadableFileException {
        if (id.isPresent() && !toolsets.containsKey(id.text())) {
            throw id.refuse("but no toolset has that id");
        }
        return id.isPresent() ? id.text() : otherwise;
    }

    private static @Nullable Listed assets(Key root, Folder folder) throws IOException {
        Key index = root.get("asset_index");
        if (index.isPresent()) {
            index.get("format").optionalOneOf("jsonl");
            return listed(index.get("path"), folder);
        }
        Key usual = new Key(root.file(), "", "the asset index", TextNode.valueOf(USUAL_ASSETS));
        return folder.lookUp(USUAL_ASSETS) == Folder.Absent.MISSING ? null : listed(usual, folder);
    }

    private static Listed listed(Key path, Folder folder) throws IOException {
        Folder.File file = path.fileIn(folder);
        return new Listed(Objects.requireNonNull(Folder.normalise(path.text())), file);
    }
}
