package io.taskgate.model.record;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.record.Part.Call;
import io.taskgate.model.text.Texts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads tool calls in each of the ways that they are written. */
record CallReader(Reading reading) {
    private static final String OPEN = "<tool_call>";
    private static final String CLOSE = "</tool_call>";
    private static final List<String> ARGUMENT_KEYS = List.of("arguments", "input", "parameters", "args");

    /** The calls beside a message's content. */
    void addListed(JsonNode message, String path, List<Part> parts) {
        if (message.hasNonNull("tool_calls")) {
            Field field = Field.exact(message, path, "tool_calls");
            JsonNode calls = reading.decoded(field, JsonNode::isArray);
            if (!calls.isArray() && !Json.isEmpty(calls)) {
                reading.wrongType(field.path(), "tool_calls", calls, "a list");
            }
            for (int i = 0; calls.isArray() && i < calls.size(); i++) {
                parts.add(fromObject(calls.get(i), field.path() + "/" + i, Call.Style.LISTED, null));
            }
        }
        if (!Json.isEmpty(message.path("function_call"))) {
            Field field = Field.exact(message, path, "function_call");
            parts.add(fromObject(reading.decoded(field, JsonNode::isObject), field.path(), Call.Style.LEGACY, null));
        }
    }

    /** A field that is nothing but one call or a list of them, perhaps after a think block or between tags. */
    void addWhole(Field field, List<Part> parts) {
        String text = field.text();
        int thought = text.indexOf("</think>");
        if (text.contains(OPEN) && addInline(field, parts)) {
            parts.add(0, new Part.Text(field, false));
        } else if (text.stripLeading().startsWith("<think>") && thought >= 0) {
            parts.add(new Part.Text(field, false));
            int start = Texts.skipSpace(text, thought + "</think>".length());
            addFrom(JsonSlot.inText(field, start, text.length(), reading.maxDepth), Call.Style.INLINE, parts);
        } else {
            addFrom(JsonSlot.of(field, null, reading.maxDepth), Call.Style.TURN, parts);
        }
    }

    /** Calls between tags in a text. Tags around anything but JSON, or inside backticks, are only being talked about. */
    boolean addInline(Field field, List<Part> parts) {
        String text = field.text();
        int before = parts.size();
        for (int open = text.indexOf(OPEN); open >= 0; ) {
            // A call that never closes was cut off, and runs to the text's end.
            int closeTag = text.indexOf(CLOSE, open);
            int close = closeTag < 0 ? text.length() : closeTag;
            open = text.lastIndexOf(OPEN, close);
            int start = Texts.skipSpace(text, open + OPEN.length());
            boolean isJson =
                    text.startsWith("{", text.startsWith("[", start) ? Texts.skipSpace(text, start + 1) : start);
            if (isJson && !text.startsWith("`", open - 1)) {
                addFrom(
                        JsonSlot.inText(field, start, Texts.skipSpaceBack(text, close), reading.maxDepth),
                        Call.Style.INLINE,
                        parts);
            }
            open = text.indexOf(OPEN, close);
        }
        return parts.size() > before;
    }

    private void addFrom(JsonSlot source, Call.Style style, List<Part> parts) {
        JsonNode value = source.value();
        boolean several = value.isArray() && !value.isEmpty();
        for (JsonNode call : several ? value : List.of(value)) {
            parts.add(fromObject(call, source.path(), style, source));
        }
    }

    Call fromObject(JsonNode call, String path, Call.Style style, @Nullable JsonSlot source) {
        if (!call.isObject()) {
            return new Call(path, call, style, null, null, source, null);
        }
        boolean nested = call.path("function").isObject();
        JsonNode function = nested ? call.get("function") : call;
        String key =
                ARGUMENT_KEYS.stream().filter(function::hasNonNull).findFirst().orElse(ARGUMENT_KEYS.get(0));
        JsonSlot arguments = JsonSlot.ofArguments(
                Field.exact(function, nested ? path + "/function" : path, key), source, reading.maxDepth);
        String id = Reading.label(call.has("call_id") ? call.get("call_id") : call.path("id"));
        return new Call(path, call, style, id, Reading.label(function.path("name")), source, arguments);
    }
}
