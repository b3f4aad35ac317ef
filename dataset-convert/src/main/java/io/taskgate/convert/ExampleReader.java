package io.taskgate.convert;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.record.Conversation;
import io.taskgate.model.record.Format;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.record.Tools;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns the view of a record into an {@link Example}. */
final class ExampleReader {
    private static final List<String> SCHEMA_KEYS = List.of("parameters", "input_schema", "inputSchema");

    private ExampleReader() {}

    static Example read(TaskRecord record, Target target, boolean keepMetadata, Set<Loss> losses) {
        Conversation conversation = record.conversation();
        if (!conversation.flaws().isEmpty()) {
            throw new CannotHold(Loss.MALFORMED);
        }
        if (record.format() == Format.UNKNOWN) {
            throw new CannotHold(Loss.UNKNOWN_FORMAT);
        }
        if (record.format() == Format.SOURCE_BACKED
                && record.field("response").value().path("choices").size() > 1) {
            losses.add(Loss.CHOICES);
        }
        if (record.format() == Format.RUBRIC) {
            losses.add(Loss.SCORES);
        }
        if (keepMetadata && record.format() == Format.BUNDLE && hasCandidateFields(record)) {
            losses.add(Loss.TURN_FIELDS);
        }
        MessageReader reader = new MessageReader(target.needsCallIds(), keepMetadata, losses);
        CallLinks links = new CallLinks(conversation, target.needsCallIds());
        List<Message> turns = links.link(reader.read(conversation.turns()));
        List<Example.Side> sides = conversation.candidates().stream()
                .map(side -> new Example.Side(side.label(), links.branch().link(reader.read(side.turns()))))
                .toList();
        Tools tools = conversation.tools();
        List<ObjectNode> declared = tools.inSystemPrompt()
                ? List.of()
                : tools.list().stream().map(ExampleReader::definition).toList();
        return MediaColumns.place(
                new Example(turns, sides, declared, conversation.desirable(), Map.of()), conversation, losses);
    }

    private static boolean hasCandidateFields(TaskRecord record) {
        return record.root().path("candidates").valueStream().anyMatch(candidate -> candidate.size() > 2);
    }

    private static ObjectNode definition(Tools.Tool tool) {
        ObjectNode definition = Json.object();
        tool.definition().forEachEntry((key, value) -> {
            if (SCHEMA_KEYS.contains(key) && !value.isNull() && !definition.hasNonNull("parameters")) {
                definition.set("parameters", tool.schema().isMissingNode() ? value : tool.schema());
            } else if (!definition.has(key)
                    && !(key.equals("type") && value.asText().equals("function"))) {
                definition.set(key, value);
            }
        });
        return definition;
    }
}
