package io.taskgate.model.json;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.text.Texts;
import java.util.ArrayList;
import java.util.List;

/** Entry point for reading and writing JSON trees. */
public final class Json {
    private Json() {}

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    public static ArrayNode array() {
        return JsonNodeFactory.instance.arrayNode();
    }

    /** Reads valid JSON, and faulty JSON that has exactly one reading. Never throws on bad input. */
    public static JsonReading read(String text, int maxDepth) {
        JsonNode strict = StrictJson.read(text, maxDepth);
        JsonReading reading = strict != null ? new JsonReading.Read(strict, List.of()) : LooseJson.read(text, maxDepth);
        return strict != null && strict.isTextual() ? unquote(strict.textValue(), maxDepth, reading) : reading;
    }

    private static JsonReading unquote(String inner, int maxDepth, JsonReading otherwise) {
        JsonNode value = StrictJson.read(inner, maxDepth);
        return value != null && value.isContainerNode()
                ? new JsonReading.Read(value, List.of(new JsonReading.Flaw("a second layer of string encoding", 0)))
                : otherwise;
    }

    /** On one line, with no spaces between tokens. */
    public static String write(JsonNode value) {
        return JsonWriter.write(value, false);
    }

    public static String writeIndented(JsonNode value) {
        return JsonWriter.write(value, true);
    }

    /** Valid JSON on one line. Only line breaks and the indentation after them go; strings hold neither. */
    public static String oneLine(String json) {
        return json.indexOf('\n') < 0 && json.indexOf('\r') < 0
                ? json
                : json.lines().map(String::stripLeading).collect(joining());
    }

    /** The JSON pointer of an object's member. */
    public static String pointer(String parent, String key) {
        return parent + "/" + key.replace("~", "~0").replace("/", "~1");
    }

    /** A value's type as a message names it, such as {@code a list}. */
    public static String typeOf(JsonNode value) {
        return switch (value.getNodeType()) {
            case OBJECT -> "an object";
            case ARRAY -> "a list";
            case STRING -> "text";
            case NUMBER -> "a number";
            case BOOLEAN -> "a boolean";
            case NULL -> "null";
            default -> "missing";
        };
    }

    /** Whether a value says nothing: absent, null, blank text, or an empty list or object. */
    public static boolean isEmpty(JsonNode value) {
        return value.isMissingNode()
                || value.isNull()
                || (value.isTextual() && Texts.isBlank(value.textValue()))
                || (value.isContainerNode() && value.isEmpty());
    }

    /** Every string value at or below a node, in order. */
    public static List<String> strings(JsonNode value) {
        List<String> strings = new ArrayList<>();
        collectStrings(value, strings);
        return strings;
    }

    private static void collectStrings(JsonNode value, List<String> strings) {
        if (value.isTextual()) {
            strings.add(value.textValue());
        }
        value.forEach(child -> collectStrings(child, strings));
    }
}
