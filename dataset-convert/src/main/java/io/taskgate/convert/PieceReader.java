package io.taskgate.convert;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.record.JsonSlot;
import io.taskgate.model.record.Part;
import io.taskgate.model.record.Turn;
import io.taskgate.model.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Turns the parts of one turn into pieces.
 *
 * @param lifted the calls to take out of the turn's text; any other call between tags stays text
 */
record PieceReader(Turn turn, List<Part.Call> lifted, Set<Loss> losses) {
    private static final String THINK_END = "</think>";

    List<Piece> read() {
        List<Piece> pieces = new ArrayList<>();
        for (Part part : turn.parts()) {
            if (part instanceof Part.Text text) {
                addText(text, pieces);
            } else if (part instanceof Part.Call call
                    && (call.style() != Part.Call.Style.INLINE || !lifted.isEmpty())) {
                pieces.add(call(call));
            } else if (part instanceof Part.Result result) {
                pieces.add(
                        new Piece.Result(result.callId(), result.name(), value(result), -1, result.mayAnswerSeveral()));
            } else if (part instanceof Part.Data data) {
                pieces.add(new Piece.Data(data.field().value()));
            } else if (part instanceof Part.Media media) {
                addMedia(media, pieces);
            }
        }
        return pieces;
    }

    private void addText(Part.Text part, List<Piece> pieces) {
        String text = part.isReasoning() ? part.text() : withoutCalls(part);
        if (!text.isEmpty()) {
            String key = turn.reasoning().isAbsent()
                    ? "reasoning_content"
                    : turn.reasoning().name();
            pieces.add(part.isReasoning() ? new Piece.Reasoning(text, key) : new Piece.Words(text));
        }
    }

    /** Takes one line break with each call, which is what writing it back adds. */
    private String withoutCalls(Part.Text part) {
        String text = part.text();
        for (Part.Call call : lifted) {
            JsonSlot source = requireNonNull(call.source());
            if (source.field().path().equals(part.field().path())) {
                String json = Pattern.quote(source.text());
                String beside = text.replaceFirst("\n?<tool_call>\\s*+" + json + "\\s*+</tool_call>", "");
                text = beside.equals(text) && text.contains(THINK_END)
                        ? text.replaceFirst("\n?" + json + "\\z", "")
                        : beside;
            }
        }
        return !lifted.isEmpty() && Texts.isBlank(text) ? "" : text;
    }

    private static Piece.Call call(Part.Call call) {
        JsonSlot slot = call.arguments();
        JsonNode arguments = call.argumentValues();
        if (call.name() == null
                || slot == null
                || arguments.isMissingNode()
                || slot.hasChatter()
                || (call.source() != null && call.source().hasChatter())) {
            throw new CannotHold(Loss.MALFORMED_CALLS);
        }
        String spelt = slot.isText() && slot.flaws() == null ? slot.text() : Json.write(arguments);
        return new Piece.Call(call.id(), call.name(), arguments, spelt);
    }

    private static JsonNode value(Part.Result result) {
        JsonNode value = result.field().value();
        boolean textParts = value.isArray()
                && !value.isEmpty()
                && value.valueStream()
                        .allMatch(part -> part.path("type").asText().equals("text")
                                && part.path("text").isTextual());
        if (textParts) {
            return TextNode.valueOf(
                    value.valueStream().map(part -> part.path("text").asText()).collect(joining("\n")));
        }
        return result.field().isAbsent() ? TextNode.valueOf("") : value;
    }

    /** A part that only marks a place gets its file later, from the record's column. */
    private void addMedia(Part.Media media, List<Piece> pieces) {
        JsonNode detail = media.node().path("image_url").path("detail");
        JsonNode source = media.node().path("source");
        if (media.marksAPlace()) {
            pieces.add(new Piece.Media(media.kind(), MissingNode.getInstance(), detail));
        } else if (media.uri() == null) {
            losses.add(Loss.MEDIA);
        } else {
            JsonNode audioFormat = media.node().path("input_audio").path("format");
            String type = source.path("type").asText().equals("base64")
                    ? source.path("media_type").asText()
                    : audioFormat.isTextual() ? "audio/" + audioFormat.asText() : "";
            String uri = type.isEmpty() ? media.uri() : "data:" + type + ";base64," + media.uri();
            pieces.add(new Piece.Media(media.kind(), TextNode.valueOf(uri), detail));
        }
    }
}
