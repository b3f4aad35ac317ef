package io.taskgate.validator.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.text.Texts;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Rewrites a schema as people really write it into plain 2020-12 that needs nothing from outside. What cannot be
 * carried over allows anything, and is noted.
 */
final class SchemaCleaner {
    private static final Set<String> NUMBERS = Set.of(
            "minimum",
            "maximum",
            "exclusiveMinimum",
            "exclusiveMaximum",
            "multipleOf",
            "minLength",
            "maxLength",
            "minItems",
            "maxItems",
            "minProperties",
            "maxProperties",
            "minContains",
            "maxContains");
    private static final Set<String> ONE_SCHEMA = Set.of(
            "items",
            "additionalProperties",
            "not",
            "if",
            "then",
            "else",
            "contains",
            "propertyNames",
            "unevaluatedProperties",
            "unevaluatedItems");
    private static final Set<String> SCHEMA_LISTS = Set.of("allOf", "anyOf", "oneOf", "prefixItems");
    private static final Set<String> SCHEMA_MAPS =
            Set.of("properties", "patternProperties", "$defs", "definitions", "dependentSchemas");
    private static final Set<String> TYPES =
            Set.of("string", "number", "integer", "boolean", "object", "array", "null");
    private static final Map<String, String> PYTHON_TYPES = Map.of(
            "str", "string", "float", "number", "double", "number", "int", "integer", "bool", "boolean", "dict",
            "object", "list", "array", "tuple", "array");

    private final Set<String> unchecked = new LinkedHashSet<>();

    /** Some datasets list the parameters directly, with no object schema around them. */
    JsonNode cleanRoot(JsonNode schema) {
        boolean bare = schema.isObject()
                && !schema.isEmpty()
                && !schema.has("properties")
                && schema.propertyStream()
                        .allMatch(member -> member.getValue().has("type") && !ONE_SCHEMA.contains(member.getKey()));
        JsonNode cleaned = clean(bare ? Json.object().set("properties", schema) : schema);
        return cleaned.isObject()
                ? cleaned
                : Json.object().set("allOf", Json.array().add(cleaned));
    }

    /** Each worded to follow "The schema ...". */
    List<String> unchecked() {
        return List.copyOf(unchecked);
    }

    private JsonNode clean(JsonNode schema) {
        if (!schema.isObject()) {
            return schema.isBoolean() ? schema : skip(schema, "has " + Json.typeOf(schema) + " where a schema belongs");
        }
        ObjectNode cleaned = Json.object();
        schema.forEachEntry((key, value) -> {
            if (!value.isNull()) {
                copy(key, value, schema, cleaned);
            }
        });
        for (String bound : List.of("Minimum", "Maximum")) {
            if (schema.path("exclusive" + bound).booleanValue() && cleaned.has(bound.toLowerCase(Locale.ROOT))) {
                cleaned.set("exclusive" + bound, cleaned.remove(bound.toLowerCase(Locale.ROOT)));
            }
        }
        return cleaned;
    }

    private void copy(String key, JsonNode value, JsonNode schema, ObjectNode cleaned) {
        if (key.equals("type")) {
            copyType(value, schema.path("nullable").booleanValue(), cleaned);
        } else if (value.isArray() && (SCHEMA_LISTS.contains(key) || key.equals("items"))) {
            cleaned.putArray(key.equals("items") ? "prefixItems" : key)
                    .addAll(value.valueStream().map(this::clean).toList());
        } else if (ONE_SCHEMA.contains(key)) {
            cleaned.set(key, clean(value));
        } else if (SCHEMA_MAPS.contains(key) && value.isObject()) {
            ObjectNode members = cleaned.putObject(key);
            value.forEachEntry((name, member) -> members.set(name, clean(member)));
        } else if (key.equals("$ref") && !value.asText().startsWith("#")) {
            skip(value, "refers to " + Texts.quote(value.asText()) + ", which is never fetched");
        } else if (key.equals("pattern") && SafePatterns.compile(value.asText()).isEmpty()) {
            skip(value, "has the pattern " + Texts.quote(value.asText()) + ", which cannot be run in linear time");
        } else if (isPlainConstraint(key, value)) {
            cleaned.set(key, value);
        } else if (!value.isBoolean()
                && (NUMBERS.contains(key)
                        || SCHEMA_MAPS.contains(key)
                        || key.equals("required")
                        || key.equals("enum"))) {
            skip(value, "has " + Json.typeOf(value) + " for " + key);
        }
    }

    private static boolean isPlainConstraint(String key, JsonNode value) {
        return switch (key) {
            case "required", "enum" -> value.isArray();
            case "$ref", "pattern" -> value.isTextual();
            case "uniqueItems" -> value.isBoolean();
            case "dependentRequired" -> value.isObject();
            case "const" -> true;
            default -> NUMBERS.contains(key) && value.isNumber();
        };
    }

    /** Also {@code STRING}, {@code dict}, {@code List[int]} and {@code str, optional}. */
    private void copyType(JsonNode type, boolean nullable, ObjectNode cleaned) {
        Set<String> types = new LinkedHashSet<>();
        for (String written : Json.strings(type)) {
            String name = written.toLowerCase(Locale.ROOT)
                    .replaceFirst("(?s)[\\[,].*", "")
                    .strip();
            types.add(PYTHON_TYPES.getOrDefault(name, name));
        }
        if (!types.isEmpty() && TYPES.containsAll(types)) {
            if (nullable) {
                types.add("null");
            }
            ArrayNode list = Json.array();
            types.forEach(list::add);
            cleaned.set("type", list.size() == 1 ? list.get(0) : list);
        } else if (!types.contains("any")) {
            skip(type, "has the unknown type " + Texts.abbreviate(Json.write(type), 60));
        }
    }

    private JsonNode skip(JsonNode value, String why) {
        if (!value.isNull() && !value.isMissingNode()) {
            unchecked.add(why);
        }
        return BooleanNode.TRUE;
    }
}
