package io.taskgate.convert;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Roles;
import io.taskgate.model.record.Conversation;
import java.util.List;
import java.util.Set;

/** Writes the records of a bundle's shard. Tools belong in the bundle's {@code metadata.json}, so a record cannot hold them. */
record BundleWriter(Set<Loss> losses) {
    ObjectNode write(Example source) {
        source.requireSplitResults();
        Example example = source.withoutMasks(losses)
                .withoutTools(losses)
                .withoutMediaColumns(losses)
                .withoutMedia(media -> !media.file().isTextual(), losses);
        ObjectNode record = Json.object().set("messages", messages(example.turns()));
        for (int i = 0; i < example.sides().size(); i++) {
            record.withArrayProperty("candidates")
                    .addObject()
                    .put("label", i == 0 ? Conversation.Candidate.CHOSEN : Conversation.Candidate.REJECTED)
                    .set("messages", messages(example.sides().get(i).turns()));
        }
        return record;
    }

    /** The results of parallel calls share one message. */
    private static ArrayNode messages(List<Message> turns) {
        ArrayNode messages = Json.array();
        for (int i = 0; i < turns.size(); i++) {
            Message turn = turns.get(i);
            if (i == 0 || !turn.is(Roles.TOOL) || !turns.get(i - 1).is(Roles.TOOL)) {
                ChatSpelling.putIfKnown(messages.addObject().put("role", turn.role()), "name", turn.name());
            }
            ArrayNode content = messages.get(messages.size() - 1).withArrayProperty("content");
            turn.pieces().forEach(piece -> content.add(part(piece)));
        }
        return messages;
    }

    private static ObjectNode part(Piece piece) {
        ObjectNode part = Json.object();
        if (piece instanceof Piece.Words words) {
            part.put("type", "text").put("text", words.text());
        } else if (piece instanceof Piece.Reasoning reasoning) {
            part.put("type", "reasoning").put("text", reasoning.text());
        } else if (piece instanceof Piece.Data data) {
            part.put("type", "json").set("data", data.value());
        } else if (piece instanceof Piece.Media media) {
            part.put("type", media.kind()).putObject("ref").set("uri", media.file());
        } else if (piece instanceof Piece.Call call) {
            part.put("type", "tool_call")
                    .put("name", call.name())
                    .put("call_id", call.id())
                    .set("arguments", call.arguments());
        } else if (piece instanceof Piece.Result result) {
            if (result.position() < 0) {
                throw new CannotHold(Loss.ORPHAN_RESULTS);
            }
            part.put("type", "tool_result")
                    .put("name", result.name())
                    .put("call_id", result.callId())
                    .set("result", result.value());
        }
        return part;
    }
}
