package io.taskgate.gateway.rewrite;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.record.Conversation;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.record.Turn;
import java.util.List;

/** Carries an edit of a record's turns over to the other places that hold them. Make it before the edit. */
final class Copies {
    private final TaskRecord record;
    private final List<JsonNode> encodedBefore;

    Copies(TaskRecord record) {
        this.record = record;
        this.encodedBefore = record.conversation().encoded().stream()
                .<JsonNode>map(each -> each.value().deepCopy())
                .toList();
    }

    void update() {
        Conversation conversation = record.conversation();
        // An inner list comes after the one that holds it, and must be written first.
        for (int at = encodedBefore.size() - 1; at >= 0; at--) {
            Conversation.Encoded encoded = conversation.encoded().get(at);
            if (!encoded.value().equals(encodedBefore.get(at))) {
                encoded.field().set(Json.write(encoded.value()));
            }
        }
        // Where both sides of a pair repeat the context, the view shows only the first side's copy.
        List<Conversation.Candidate> sides = conversation.candidates();
        for (Turn turn : conversation.turns()) {
            if (sides.size() == 2
                    && Pointers.isWithin(turn.path(), sides.get(0).path())
                    && record.root().at(sides.get(1).path()) instanceof ArrayNode other
                    && !other.path(turn.number() - 1).equals(turn.node())) {
                other.set(turn.number() - 1, turn.node().<JsonNode>deepCopy());
            }
        }
    }
}
