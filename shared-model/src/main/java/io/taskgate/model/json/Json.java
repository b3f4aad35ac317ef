package io.taskgate.model.json;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.taskgate.model.Payload;
import io.taskgate.model.text.Texts;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.LongToIntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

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
        return reading(StrictJson.read(text, maxDepth), text, maxDepth);
    }

    /** The same, but quicker, for a whole record whose {@link Payload#json()} is at hand. */
    public static JsonReading read(Payload record, String json, int maxDepth) {
        byte[] bytes = record.bytes();
        boolean marked =
                bytes.length >= 3 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB && bytes[2] == (byte) 0xBF;
        return reading(StrictJson.read(bytes, marked ? 3 : 0, maxDepth), json, maxDepth);
    }

    private static JsonReading reading(@Nullable JsonNode strict, String text, int maxDepth) {
        JsonReading reading =
                strict != null ? new JsonReading.Read(strict, List.of()) : LooseJson.read(text, maxDepth, false);
        return strict != null && strict.isTextual() ? unquote(strict.textValue(), maxDepth, reading) : reading;
    }

    /** For a text that {@link #read} cannot: takes a quote for content unless JSON syntax follows it. That is a guess. */
    public static JsonReading readGuessingQuotes(String text, int maxDepth) {
        return LooseJson.read(text, maxDepth, true);
    }

    /** For a text that is too large to {@link #read}. It sees only as far as the text is valid JSON. */
    public static boolean nestsDeeperThan(String text, int maxDepth) {
        return Nesting.isDeeperThan(text, maxDepth);
    }

    /** A value inside a longer text, and the offset at which it ends. */
    public record Prefix(JsonNode value, int end) {}

    /** The value, valid or loosely written, that starts at an offset; null when none does. */
    public static @Nullable Prefix readAt(String text, int start, int maxDepth) {
        LooseInput in = new LooseInput(text, start);
        try {
            return new Prefix(new LooseParser(in, maxDepth, false).read(), in.at);
        } catch (LooseInput.Stop none) {
            return null;
        }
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

    /**
     * The bytes of {@link #write}, without ever holding more of them than are kept.
     *
     * @param bytesKept how many of the first bytes to keep, given the size of all
     */
    public static Payload encode(JsonNode value, Charset charset, LongToIntFunction bytesKept) {
        List<byte[]> first = new ArrayList<>(1);
        AtomicLong size = new AtomicLong();
        JsonWriter.write(value, piece -> {
            byte[] bytes = piece.getBytes(charset);
            if (size.getAndAdd(bytes.length) == 0) {
                first.add(bytes);
            }
        });
        int keep = bytesKept.applyAsInt(size.get());
        if (keep <= first.get(0).length) {
            return Payload.cut(Arrays.copyOf(first.get(0), keep), size.get());
        }
        ByteBuffer kept = ByteBuffer.allocate(keep);
        JsonWriter.write(value, piece -> {
            byte[] bytes = piece.getBytes(charset);
            kept.put(bytes, 0, Math.min(bytes.length, kept.remaining()));
        });
        return Payload.cut(kept.array(), size.get());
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
        boolean plain = key.indexOf('~') < 0 && key.indexOf('/') < 0;
        return parent + "/" + (plain ? key : key.replace("~", "~0").replace("/", "~1"));
    }

    /** A copy in which every string value has been passed through a function. */
    public static JsonNode mapStrings(JsonNode value, UnaryOperator<String> change) {
        if (value.isObject()) {
            ObjectNode copy = object();
            value.forEachEntry((key, member) -> copy.set(key, mapStrings(member, change)));
            return copy;
        }
        if (value.isArray()) {
            return array().addAll(value.valueStream()
                    .map(element -> mapStrings(element, change))
                    .toList());
        }
        return value.isTextual() ? TextNode.valueOf(change.apply(value.textValue())) : value;
    }

    /** Visits every string value at or below a node, with its JSON pointer. */
    public static void forEachString(JsonNode value, String path, BiConsumer<String, String> visit) {
        if (value.isTextual()) {
            visit.accept(path, value.textValue());
        }
        value.forEachEntry((key, member) -> forEachString(member, pointer(path, key), visit));
        for (int i = 0; value.isArray() && i < value.size(); i++) {
            forEachString(value.get(i), path + "/" + i, visit);
        }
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
        for (JsonNode child : value) {
            collectStrings(child, strings);
        }
    }
}
