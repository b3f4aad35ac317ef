package io.taskgate.model.record;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import io.taskgate.model.profile.Roles;
import io.taskgate.model.record.Tools.Tool;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the tools that a record declares, in a column or as JSON in its system prompt. */
record ToolReader(Reading reading) {
    private static final List<String> SCHEMA_KEYS = List.of("parameters", "input_schema", "inputSchema");

    /** Bounds the work on a prompt full of braces. */
    private static final int MOST_OBJECTS_TRIED = 1_000;

    Tools fromColumn(Field field) {
        if (Json.isEmpty(field.value())) {
            return Tools.NONE;
        }
        JsonSlot slot = JsonSlot.of(field, null, reading.maxDepth);
        if (slot.problem() != null) {
            reading.flaw(field.path(), field.name() + " is not readable JSON: " + slot.problem());
        } else if (!slot.value().isArray() && !slot.value().isNull()) {
            reading.wrongType(field.path(), field.name(), slot.value(), "a list of tools");
        }
        List<Tool> tools = new ArrayList<>();
        for (int i = 0; slot.value().isArray() && i < slot.value().size(); i++) {
            JsonSlot entry = JsonSlot.of(Field.element(slot.value(), field.path(), i), slot, reading.maxDepth);
            Tool tool = tool(entry.value(), entry.path(), entry);
            if (tool == null) {
                reading.flaw(entry.path(), "Tool " + (i + 1) + " has no name");
            } else {
                tools.add(tool);
            }
        }
        return new Tools(tools, slot, false);
    }

    Tools fromJson(String json) {
        JsonNode list =
                Json.read(json, reading.maxDepth) instanceof JsonReading.Read read ? read.value() : Json.array();
        return new Tools(
                list.valueStream()
                        .map(tool -> tool(tool, "", null))
                        .filter(Objects::nonNull)
                        .toList(),
                null,
                false);
    }

    /** An object counts when it has a name and a schema or description; the sample of a call has neither. */
    Tools fromSystemPrompt(List<Turn> turns) {
        List<Tool> tools = new ArrayList<>();
        for (Turn turn : turns) {
            String text = turn.is(Roles.SYSTEM) ? turn.text() : "";
            int at = text.indexOf('{');
            for (int tried = 0; at >= 0 && tried < MOST_OBJECTS_TRIED; tried++) {
                Json.Prefix found = Json.readAt(text, at, reading.maxDepth);
                Tool tool = found == null
                        ? null
                        : tool(found.value(), turn.content().path(), null);
                boolean declares = tool != null
                        && tool.definition().has("name")
                        && (tool.definition().has("description")
                                || tool.schema().has("properties"));
                if (declares) {
                    tools.add(tool);
                }
                at = text.indexOf('{', declares && found != null ? found.end() : at + 1);
            }
        }
        return tools.isEmpty() ? Tools.NONE : new Tools(tools, null, true);
    }

    private @Nullable Tool tool(JsonNode entry, String path, @Nullable JsonSlot slot) {
        JsonNode definition = entry.path("function").isObject() ? entry.get("function") : entry;
        String type = entry.path("type").asText("function");
        String name = Reading.label(definition.path("name"));
        if (name == null && (type.equals("function") || slot == null)) {
            return null;
        }
        String key =
                SCHEMA_KEYS.stream().filter(definition::hasNonNull).findFirst().orElse(SCHEMA_KEYS.get(0));
        JsonSlot schema = JsonSlot.of(Field.exact(definition, path, key), slot, reading.maxDepth);
        return new Tool(name != null ? name : type, path, definition, schema.value(), slot == null ? null : schema);
    }
}
