package io.taskgate.model.record;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.text.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A member of an object, found also when its key is misspelt in case or separators.
 *
 * @param name the key that it should have
 * @param key the key that it has, or the name when it is absent
 * @param value a missing node when it is absent
 */
public record Field(JsonNode parent, String name, String key, String path, JsonNode value) {

    public static Field find(JsonNode parent, String parentPath, String name) {
        JsonNode exact = parent instanceof ObjectNode object ? object.get(name) : null;
        String key = exact != null ? name : requireNonNullElse(misspeltKey(parent, name), name);
        return new Field(parent, name, key, Pointers.of(parentPath, key), exact != null ? exact : parent.path(key));
    }

    /** The value that {@link #find} would give. */
    public static JsonNode valueIn(JsonNode parent, String name) {
        JsonNode exact = parent instanceof ObjectNode object ? object.get(name) : MissingNode.getInstance();
        String key = exact == null ? misspeltKey(parent, name) : null;
        return key != null ? parent.path(key) : requireNonNullElse(exact, MissingNode.getInstance());
    }

    /** Whether {@link #find} would find each of these. */
    public static boolean allIn(JsonNode parent, List<String> names) {
        for (String name : names) {
            if (valueIn(parent, name).isMissingNode()) {
                return false;
            }
        }
        return true;
    }

    /** Of two misspelt keys neither is taken, since choosing would be a guess. */
    private static @Nullable String misspeltKey(JsonNode parent, String name) {
        String alike = null;
        for (Map.Entry<String, JsonNode> member : parent.properties()) {
            if (Names.alike(member.getKey(), name)) {
                if (alike != null) {
                    return null;
                }
                alike = member.getKey();
            }
        }
        return alike;
    }

    /** By this key alone. */
    public static Field exact(JsonNode parent, String parentPath, String key) {
        return new Field(parent, key, key, Pointers.of(parentPath, key), parent.path(key));
    }

    /** An element of a list. */
    public static Field element(JsonNode list, String listPath, int index) {
        String key = Integer.toString(index);
        return new Field(list, key, key, listPath + "/" + key, list.path(index));
    }

    public boolean isMisspelt() {
        return !key.equals(name);
    }

    /** Absent or null. */
    public boolean isAbsent() {
        return value.isMissingNode() || value.isNull();
    }

    public boolean isTextOrAbsent() {
        return value.isTextual() || isAbsent();
    }

    /** The text, or an empty string for any other type. */
    public String text() {
        return value.isTextual() ? value.textValue() : "";
    }

    /** The text; any other value as JSON; an empty string when absent. */
    public String asText() {
        return isTextOrAbsent() ? text() : Json.write(value);
    }

    public void set(String text) {
        set(TextNode.valueOf(text));
    }

    /** Changes the record. Views made earlier, this field included, go on showing the old value. */
    public void set(JsonNode replacement) {
        if (parent instanceof ArrayNode list) {
            list.set(Integer.parseInt(key), replacement);
        } else {
            ((ObjectNode) parent).set(key, replacement);
        }
    }

    /** The value that the record has now. */
    JsonNode current() {
        return parent.isArray() ? parent.path(Integer.parseInt(key)) : parent.path(key);
    }

    /** Gives the member its right key, and keeps its place among the others. */
    public void respell() {
        ObjectNode object = (ObjectNode) parent;
        Map<String, JsonNode> members = new LinkedHashMap<>();
        object.properties()
                .forEach(
                        member -> members.put(member.getKey().equals(key) ? name : member.getKey(), member.getValue()));
        object.removeAll().setAll(members);
    }
}
