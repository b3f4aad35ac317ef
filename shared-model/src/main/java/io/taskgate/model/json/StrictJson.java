package io.taskgate.model.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * The fast path: valid JSON to a tree. Records are mostly long strings, which Jackson's parser reads a character at a
 * time. The tests hold the two to the same results. Each method gives null at the first fault.
 */
final class StrictJson {
    private final StrictInput in;

    private StrictJson(byte[] utf8, int start) {
        this.in = new StrictInput(utf8, start);
    }

    /** Null unless the text is exactly one value, within the depth, with no key given twice. */
    static @Nullable JsonNode read(String text, int maxDepth) {
        byte[] utf8 = text.getBytes(UTF_8);
        boolean whole = new String(utf8, UTF_8).equals(text);
        return read(whole ? utf8 : withSurrogatesEscaped(text).getBytes(UTF_8), 0, maxDepth);
    }

    /** The same for bytes that are known to be UTF-8. */
    static @Nullable JsonNode read(byte[] utf8, int start, int maxDepth) {
        StrictJson parser = new StrictJson(utf8, start);
        JsonNode value = parser.value(maxDepth);
        return parser.in.peek() == StrictInput.END ? value : null;
    }

    /** One that follows a backslash is left, since escaping it would make the text valid. */
    private static String withSurrogatesEscaped(String text) {
        StringBuilder escaped = new StringBuilder();
        boolean afterBackslash = false;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (Character.isSurrogate(c) && !afterBackslash) {
                escaped.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                escaped.append(c);
            }
            afterBackslash = c == '\\' && !afterBackslash;
        }
        return escaped.toString();
    }

    private @Nullable JsonNode value(int depthLeft) {
        return switch (in.peek()) {
            case '"' -> TextNode.valueOf(in.string());
            case '{' -> depthLeft == 0 ? null : object(depthLeft - 1);
            case '[' -> depthLeft == 0 ? null : array(depthLeft - 1);
            case 't' -> in.take("true") ? BooleanNode.TRUE : null;
            case 'f' -> in.take("false") ? BooleanNode.FALSE : null;
            case 'n' -> in.take("null") ? NullNode.getInstance() : null;
            default -> number();
        };
    }

    private @Nullable JsonNode number() {
        String spelling = in.number();
        return spelling == null ? null : SpeltNumber.of(spelling);
    }

    private @Nullable JsonNode object(int depthLeft) {
        ObjectNode object = Json.object();
        in.take('{');
        if (in.take('}')) {
            return object;
        }
        do {
            String key = in.string();
            JsonNode value = key != null && in.take(':') ? value(depthLeft) : null;
            if (value == null || object.replace(key, value) != null) {
                return null;
            }
        } while (in.take(','));
        return in.take('}') ? object : null;
    }

    private @Nullable JsonNode array(int depthLeft) {
        ArrayNode array = Json.array();
        in.take('[');
        if (in.take(']')) {
            return array;
        }
        do {
            JsonNode value = value(depthLeft);
            if (value == null) {
                return null;
            }
            array.add(value);
        } while (in.take(','));
        return in.take(']') ? array : null;
    }
}
