package io.taskgate.model.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HexFormat;
import java.util.function.Consumer;

/** Writes a tree as text. Unlike Jackson's writers it keeps emoji readable and escapes only lone surrogates. */
final class JsonWriter {
    /** Deeper levels stay on one line, or a deeply nested record would grow a hundredfold. */
    private static final int DEEPEST_INDENT = 8;

    private final StringBuilder out = new StringBuilder();
    private final boolean indented;

    private JsonWriter(boolean indented) {
        this.indented = indented;
    }

    static String write(JsonNode value, boolean indented) {
        JsonWriter writer = new JsonWriter(indented);
        writer.value(value, 0);
        return writer.out.toString();
    }

    private void value(JsonNode value, int depth) {
        if (value.isObject()) {
            members('{', value.properties(), '}', depth, member -> {
                string(member.getKey());
                out.append(indented ? ": " : ":");
                value(member.getValue(), depth + 1);
            });
        } else if (value.isArray()) {
            members('[', value, ']', depth, element -> value(element, depth + 1));
        } else if (value.isTextual()) {
            string(value.textValue());
        } else {
            out.append(value.isMissingNode() ? "null" : value.asText());
        }
    }

    private <T> void members(char open, Iterable<T> members, char close, int depth, Consumer<T> write) {
        out.append(open);
        boolean any = false;
        for (T member : members) {
            out.append(any ? "," : "");
            newLine(depth + 1);
            write.accept(member);
            any = true;
        }
        if (any && depth < DEEPEST_INDENT) {
            newLine(depth);
        }
        out.append(close);
    }

    private void newLine(int depth) {
        if (indented && depth <= DEEPEST_INDENT) {
            out.append('\n').append("  ".repeat(depth));
        }
    }

    private void string(String text) {
        out.append('"');
        int copied = 0;
        for (int at = 0; at < text.length(); ) {
            int c = text.codePointAt(at);
            if (c < ' ' || c == '"' || c == '\\' || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)) {
                out.append(text, copied, at).append(escape((char) c));
                copied = at + 1;
            }
            at += Character.charCount(c);
        }
        out.append(text, copied, text.length()).append('"');
    }

    private static String escape(char c) {
        return switch (c) {
            case '"' -> "\\\"";
            case '\\' -> "\\\\";
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            case '\t' -> "\\t";
            default -> "\\u" + HexFormat.of().toHexDigits(c);
        };
    }
}
