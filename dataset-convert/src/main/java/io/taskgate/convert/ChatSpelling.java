package io.taskgate.convert;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Roles;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The two ways of writing a {@code {role, content}} message. */
enum ChatSpelling {
    /** Arguments are strings, and an image is a part with its address. */
    OPENAI,
    /** Arguments are objects, a result names its tool, and an image is a part that marks a place in a column. */
    HUGGING_FACE;

    ObjectNode message(Message message, boolean asParts) {
        ObjectNode node = Json.object().put("role", message.role());
        if (message.is(Roles.TOOL)) {
            Piece.Result result = message.result();
            putIfKnown(node, "tool_call_id", result.callId());
            putIfKnown(node, "name", this == HUGGING_FACE || result.position() < 0 ? result.name() : null);
            return node.set("content", content(message.with(List.of(new Piece.Words(result.text()))), asParts));
        }
        putIfKnown(node, "name", message.name());
        List<Piece.Reasoning> thoughts = message.all(Piece.Reasoning.class);
        if (!thoughts.isEmpty()) {
            node.put(
                    thoughts.get(0).key(),
                    thoughts.stream().map(Piece.Reasoning::text).collect(joining("\n")));
        }
        if (!message.content().isEmpty() || !message.has(Piece.Call.class)) {
            node.set("content", content(message, asParts));
        }
        message.all(Piece.Call.class)
                .forEach(call -> node.withArrayProperty("tool_calls").add(call(call)));
        return node;
    }

    /** A tool that has no name is one of a provider's own, such as a web search, and is no function. */
    static void putTools(Example example, ObjectNode record) {
        for (ObjectNode tool : example.tools()) {
            ObjectNode wrapped = Json.object().put("type", "function").set("function", tool);
            record.withArrayProperty("tools").add(tool.has("name") ? wrapped : tool);
        }
    }

    private JsonNode content(Message message, boolean asParts) {
        return asParts
                ? Json.array().addAll(message.content().stream().map(this::part).toList())
                : TextNode.valueOf(message.text());
    }

    private ObjectNode part(Piece piece) {
        if (!(piece instanceof Piece.Media media)) {
            return Json.object().put("type", "text").put("text", ((Piece.Words) piece).text());
        }
        if (this == HUGGING_FACE) {
            return Json.object().put("type", media.kind());
        }
        ObjectNode image = Json.object().set("url", media.file());
        putIfKnown(image, "detail", media.detail().textValue());
        return Json.object().put("type", "image_url").set("image_url", image);
    }

    private ObjectNode call(Piece.Call call) {
        ObjectNode node = Json.object();
        putIfKnown(node, "id", call.id());
        node.put("type", "function")
                .putObject("function")
                .put("name", call.name())
                .set("arguments", this == OPENAI ? TextNode.valueOf(call.spelt()) : call.arguments());
        return node;
    }

    static void putIfKnown(ObjectNode node, String key, @Nullable String value) {
        if (value != null) {
            node.put(key, value);
        }
    }
}
