package io.taskgate.gateway.rewrite;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.event.WorkOrder;
import io.taskgate.model.json.Json;
import io.taskgate.model.record.Field;
import io.taskgate.model.routing.Scope;
import io.taskgate.model.text.Texts;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/** Corrects a record that is not a coding task. Only its turns and the fields found faulty come from the reply. */
final class RecordRewrite implements Rewrite {
    private final WorkOrder order;
    private final Draft draft;
    private final String turnsKey;

    RecordRewrite(WorkOrder order, Draft draft) {
        this.order = order;
        this.draft = draft;
        this.turnsKey = draft.view().turnList().name();
    }

    @Override
    public Scope scope() {
        return Scope.RECORD;
    }

    @Override
    public String prompt() {
        return Prompts.write(
                "record.txt",
                order,
                draft,
                Map.of(
                        "turns_key",
                        turnsKey,
                        "roles",
                        String.join(", ", draft.profile().roles().names())));
    }

    @Override
    public ObjectNode apply(String reply, String model, LocalDate today) throws UnreadableReply {
        ObjectNode written = ReplyReader.readJson(reply, draft.maxDepth()).record();
        JsonNode turns = Field.find(written, "", turnsKey).value();
        if (!turns.isArray() || turns.isEmpty()) {
            throw new UnreadableReply("The reply has no list of turns under " + Texts.quote(turnsKey));
        }
        List<String> names = written.propertyStream().map(Map.Entry::getKey).toList();
        ObjectNode record = draft.fields(names);
        for (String name : names) {
            boolean lostInFault = !draft.whole() && !record.has(name) && draft.mentions(name);
            if (lostInFault || isFaulty(name)) {
                record.set(name, written.get(name));
            }
        }
        return record.set(Field.find(record, "", turnsKey).key(), turns);
    }

    private boolean isFaulty(String name) {
        String path = Json.pointer("", name) + "/";
        return order.findings().stream().anyMatch(finding -> (finding.path() + "/").startsWith(path));
    }
}
