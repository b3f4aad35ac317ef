package io.taskgate.gateway.rewrite;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Roles;
import io.taskgate.model.record.Conversation;
import io.taskgate.model.record.Format;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.record.Turn;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds where a record's last answer belongs, and how its format spells one. */
final class MissingAnswer {
    private MissingAnswer() {}

    /** Empty when one more answer would not mend the finding at this path. */
    static Optional<Piece> at(String path, TaskRecord record, Draft draft) {
        Conversation conversation = record.conversation();
        List<Conversation.Candidate> candidates = conversation.candidates();
        int side =
                candidates.stream().map(Conversation.Candidate::path).toList().indexOf(path);
        List<Turn> thread =
                side < 0 ? conversation.turns() : conversation.threads().get(side);
        if (thread.isEmpty() || thread.get(thread.size() - 1).is(Roles.ASSISTANT)) {
            return Optional.empty();
        }
        TurnPlace place = TurnPlace.atEnd(conversation, side);
        String description = (side < 0 ? Prompts.phrase("missing-answer") : "the missing answer at " + path)
                + place.standing(conversation);
        Turn last = thread.get(thread.size() - 1);
        return (side < 0 ? afterTurns(record, last, draft) : asCandidate(record, side, last))
                .map(target -> new WordsPiece(path + "/-", description, place, "", false, target));
    }

    private static Optional<WordsPiece.Target> afterTurns(TaskRecord record, Turn last, Draft draft) {
        ObjectNode root = record.root();
        Format layout = record.format() == Format.UNPAIRED
                ? draft.viewOf(root.deepCopy().without(List.of("kto_tag", "label")))
                        .format()
                : record.format();
        if (layout == Format.ALPACA || layout == Format.PROMPT_COMPLETION) {
            Map<String, String> mapped = record.context().columns();
            String usual = layout == Format.ALPACA ? "output" : "completion";
            String key = mapped.getOrDefault("completion", mapped.getOrDefault("output", usual));
            if (Json.isEmpty(root.path(key))) {
                return Optional.of(words -> root.set(
                        key,
                        last.role().isAbsent()
                                ? TextNode.valueOf(words)
                                : Json.array().add(message(last, words))));
            }
        }
        return !last.role().isAbsent() && root.at(Pointers.parent(last.path())) instanceof ArrayNode list
                ? Optional.of(words -> list.add(message(last, words)))
                : Optional.empty();
    }

    /** A side with no turns at all is spelt as the other side is. */
    private static Optional<WordsPiece.Target> asCandidate(TaskRecord record, int side, Turn last) {
        ObjectNode root = record.root();
        List<Conversation.Candidate> candidates = record.conversation().candidates();
        String path = candidates.get(side).path();
        if (root.at(path) instanceof ArrayNode own && !own.isEmpty()) {
            return Optional.of(words -> own.add(message(last, words)));
        }
        Conversation.Candidate other = candidates.get(side == 0 ? candidates.size() - 1 : 0);
        if (other.turns().size() != 1 || !Json.isEmpty(root.at(path)) || !Pointers.canSet(root, path)) {
            return Optional.empty();
        }
        Turn like = other.turns().get(0);
        return Optional.of(words -> {
            JsonNode answer = like.node().isObject() ? message(like, words) : TextNode.valueOf(words);
            boolean listed = like.node().isObject() && root.at(other.path()).isArray();
            Pointers.set(root, path, listed ? Json.array().add(answer) : answer);
        });
    }

    private static ObjectNode message(Turn like, String words) {
        boolean shareGpt = like.role().name().equals("from");
        ObjectNode message =
                Json.object().put(like.role().key(), shareGpt ? Roles.inShareGpt(Roles.ASSISTANT) : Roles.ASSISTANT);
        if (!like.content().value().isArray()) {
            return message.put(like.content().key(), words);
        }
        boolean asValue = like.content().value().valueStream().anyMatch(part -> part.has("value"));
        message.putArray(like.content().key()).addObject().put("type", "text").put(asValue ? "value" : "text", words);
        return message;
    }
}
