package io.taskgate.model.record;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.text.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A member of an object, found also when its key is misspelt in case or separators.
 *
 * @param name the key that it should have
 * @param key the key that it has, or the name when it is absent
 * @param value a missing node when it is absent
 */
public record Field(JsonNode parent, String name, String key, String path, JsonNode value) {

    /** Of two misspelt keys neither is taken, since choosing would be a guess. */
    public static Field find(JsonNode parent, String parentPath, String name) {
        String key = name;
        if (!parent.has(name)) {
            String wanted = Names.normalise(name);
            List<String> alike = parent.propertyStream()
                    .map(Map.Entry::getKey)
                    .filter(candidate -> Names.normalise(candidate).equals(wanted))
                    .toList();
            key = alike.size() == 1 ? alike.get(0) : name;
        }
        return new Field(parent, name, key, Json.pointer(parentPath, key), parent.path(key));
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

    /** Changes the record. Views made earlier, this field included, go on showing the old value. */
    public void set(String text) {
        ((ObjectNode) parent).put(key, text);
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
