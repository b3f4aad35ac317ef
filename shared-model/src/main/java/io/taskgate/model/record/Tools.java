package io.taskgate.model.record;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The tools that a record declares.
 *
 * @param slot the column that lists them; null when there is none, as when they come from a system prompt or a bundle
 * @param inSystemPrompt whether they were found as JSON in the system prompt
 */
public record Tools(List<Tool> list, @Nullable JsonSlot slot, boolean inSystemPrompt) {
    static final Tools NONE = new Tools(List.of(), null, false);

    /**
     * One tool.
     *
     * @param definition the object that has its name, description and schema
     * @param schema that of its arguments; a missing node when it has none
     * @param slot where to save a change of the schema; null when it cannot be changed
     */
    public record Tool(
            String name,
            String path,
            JsonNode definition,
            JsonNode schema,
            @Nullable JsonSlot slot) {}

    public Optional<Tool> find(@Nullable String name) {
        return list.stream().filter(tool -> tool.name().equals(name)).findFirst();
    }
}
