package io.taskgate.model.record;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds the nulls that Arrow adds when it gives every object of a column the keys of all the others. */
public final class NullPadding {
    private static final Set<String> MAY_BE_NULL = Set.of("default", "const", "example");
    private static final Set<String> NOT_SCHEMAS = Set.of("default", "const", "example", "examples", "enum");
    private static final Set<String> MAPS_OF_SCHEMAS =
            Set.of("properties", "patternProperties", "$defs", "definitions");

    /** A member whose value is such a null. */
    public record Padding(ObjectNode owner, String key) {
        public void remove() {
            owner.remove(key);
        }
    }

    /**
     * The padding in one schema or one call's arguments.
     *
     * @param what such as {@code The schema of "search" is}
     */
    public record Padded(String what, JsonSlot slot, List<Padding> nulls) {}

    private NullPadding() {}

    /** All that can be taken out. Calls inside a turn's text never went through Arrow. */
    public static List<Padded> in(Conversation conversation) {
        if (conversation.tools().list().isEmpty()) {
            return List.of();
        }
        List<Padded> found = new ArrayList<>(0);
        JsonSlot column = conversation.tools().slot();
        for (Tools.Tool tool : column == null || column.hasChatter()
                ? List.<Tools.Tool>of()
                : conversation.tools().list()) {
            List<Padding> nulls = inSchema(tool.schema());
            if (tool.slot() != null && !nulls.isEmpty()) {
                found.add(new Padded("The schema of " + Texts.quote(tool.name()) + " is", tool.slot(), nulls));
            }
        }
        for (Part.Call call : conversation.calls()) {
            JsonSlot arguments = call.arguments();
            boolean editable = call.style() != Part.Call.Style.INLINE
                    && (call.source() == null || !call.source().hasChatter());
            conversation.tools().find(call.name()).ifPresent(tool -> {
                List<Padding> nulls = inArguments(call.argumentValues(), tool.schema());
                if (editable && arguments != null && !arguments.hasChatter() && !nulls.isEmpty()) {
                    found.add(new Padded("The arguments for " + Texts.quote(tool.name()) + " are", arguments, nulls));
                }
            });
        }
        return found;
    }

    /** Null is not a schema, nor the value of any keyword but a few. */
    private static List<Padding> inSchema(JsonNode schema) {
        List<Padding> found = new ArrayList<>(0);
        inSchema(schema, false, found);
        return found;
    }

    private static void inSchema(JsonNode node, boolean keysAreNames, List<Padding> found) {
        if (node instanceof ObjectNode object) {
            object.forEachEntry((key, value) -> {
                if (value.isNull() && (keysAreNames || !MAY_BE_NULL.contains(key))) {
                    found.add(new Padding(object, key));
                } else if (keysAreNames || !NOT_SCHEMAS.contains(key)) {
                    inSchema(value, !keysAreNames && MAPS_OF_SCHEMAS.contains(key), found);
                }
            });
        } else {
            node.forEach(element -> inSchema(element, false, found));
        }
    }

    /** A null for an argument that the tool does not have, or that is optional and has a type other than null. */
    public static List<Padding> inArguments(JsonNode arguments, JsonNode schema) {
        List<Padding> found = new ArrayList<>(0);
        inArguments(arguments, schema, found);
        return found;
    }

    private static void inArguments(JsonNode value, JsonNode schema, List<Padding> found) {
        if (value instanceof ObjectNode object && schema.path("properties").isObject()) {
            object.forEachEntry((key, member) -> {
                JsonNode own = schema.path("properties").path(key);
                boolean required = Json.strings(schema.path("required")).contains(key);
                if (member.isNull() && !required && (own.isObject() ? refusesNull(own) : !welcomesOthers(schema))) {
                    found.add(new Padding(object, key));
                }
                inArguments(member, own, found);
            });
        } else if (value.isArray()) {
            value.forEach(element -> inArguments(element, schema.path("items"), found));
        }
    }

    private static boolean refusesNull(JsonNode schema) {
        return schema.hasNonNull("type")
                && !Json.strings(schema.get("type")).contains("null")
                && !schema.path("nullable").asBoolean();
    }

    private static boolean welcomesOthers(JsonNode schema) {
        return schema.path("additionalProperties").isObject()
                || schema.path("additionalProperties").booleanValue();
    }
}
