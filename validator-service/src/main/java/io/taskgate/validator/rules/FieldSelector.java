package io.taskgate.validator.rules;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Setting;
import io.taskgate.model.record.Conversation;
import io.taskgate.model.record.Part;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.record.Turn;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The {@code field} of a profile's own check: a JSON pointer in which {@code *} is every member, or the turns of a speaker. */
record FieldSelector(String spelling) {
    static final String HELP =
            "A `field` is a JSON pointer, in which `*` stands for every member, or one of `system`, `user`, `assistant`, `tool` and `answer` (the last trained turn).";
    private static final String ANSWER = "answer";

    /** A value, which is a missing node where the pointer leads nowhere. */
    record Selected(String label, String path, JsonNode value) {
        String text() {
            return value.isTextual()
                    ? value.textValue()
                    : value.isMissingNode() || value.isNull() ? "" : Json.write(value);
        }
    }

    static FieldSelector of(Setting check) {
        Setting field = check.get("field");
        if (!field.text().startsWith("/")
                && !field.text().isEmpty()
                && !field.text().matches("system|user|assistant|tool|answer")) {
            throw field.problem("field must be a JSON pointer such as /" + field.text()
                    + ", or system, user, assistant, tool or answer");
        }
        return new FieldSelector(field.text());
    }

    List<Selected> in(TaskRecord record) {
        if (spelling.isEmpty() || spelling.startsWith("/")) {
            return expand(record.root(), "", spelling).toList();
        }
        Conversation conversation = record.conversation();
        Stream<Turn> turns = spelling.equals(ANSWER)
                ? conversation.threads().stream()
                        .flatMap(thread ->
                                thread.stream().filter(Turn::trained).reduce((earlier, later) -> later).stream())
                : conversation.allTurns().stream().filter(turn -> turn.is(spelling));
        return turns.flatMap(turn -> {
                    String text = Stream.concat(
                                    Stream.of(turn.text()),
                                    turn.parts(Part.Result.class).stream().map(Part.Result::text))
                            .collect(joining());
                    return text.isEmpty()
                            ? Stream.empty()
                            : Stream.of(
                                    new Selected(turn.label(), turn.content().path(), TextNode.valueOf(text)));
                })
                .toList();
    }

    private static Stream<Selected> expand(JsonNode root, String done, String rest) {
        int star = (rest + "/").indexOf("/*/");
        if (star < 0) {
            String path = done + rest;
            return Stream.of(new Selected(path.isEmpty() ? "The record" : "The field " + path, path, root.at(path)));
        }
        String parent = done + rest.substring(0, star);
        JsonNode members = root.at(parent);
        Stream<String> keys = members.isArray()
                ? IntStream.range(0, members.size()).mapToObj(Integer::toString)
                : members.propertyStream().map(Map.Entry::getKey);
        return keys.flatMap(key -> expand(root, Json.pointer(parent, key), rest.substring(star + 2)));
    }
}
