package io.taskgate.gateway.rewrite;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;

/** Places in a record, by their JSON pointers. */
final class Pointers {
    private Pointers() {}

    static boolean isWithin(String path, String outer) {
        return (path + "/").startsWith(outer + "/");
    }

    static String parent(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    /** Whether {@link #set} would replace nothing but the value at this place. */
    static boolean canSet(ObjectNode root, String path) {
        if (path.isEmpty()) {
            return false;
        }
        JsonNode parent = root.at(parent(path));
        return parent.isObject()
                || (parent.isArray() && !root.at(path).isMissingNode())
                || ((parent.isMissingNode() || parent.isNull()) && canSet(root, parent(path)));
    }

    /** Adds the objects on the way that are absent. */
    static void set(ObjectNode root, String path, JsonNode value) {
        JsonPointer last = JsonPointer.compile(path).last();
        JsonNode parent = root.at(parent(path));
        if (parent instanceof ArrayNode list) {
            list.set(last.getMatchingIndex(), value);
        } else if (parent instanceof ObjectNode object) {
            object.set(last.getMatchingProperty(), value);
        } else {
            set(root, parent(path), Json.object().set(last.getMatchingProperty(), value));
        }
    }
}
