package io.taskgate.gateway;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.RawRecord;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.Source;
import io.taskgate.model.event.TaskRef;
import io.taskgate.model.event.WorkOrder;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.routing.Progress;
import io.taskgate.model.routing.Scope;
import io.taskgate.validator.Inspection;
import io.taskgate.validator.Validator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Orders as the real validator gives them, and replies as a model writes them. */
public final class Samples {
    private static final Validator VALIDATOR = new Validator(Limits.DEFAULT);
    private static final Source SOURCE = new Source("tasks.jsonl", 1, 1);

    public static final String TASK_ID = "0123456789abcdef0123456789abcdef";
    public static final Profile CODING = ProfileCatalog.builtIn().get("coding-task");

    private Samples() {}

    public static Inspection inspect(String record, Profile profile) {
        return VALIDATOR.inspect(new RawRecord(Payload.of(record), SOURCE), profile);
    }

    public static WorkOrder order(String record, Profile profile, Scope scope) {
        Inspection inspection = inspect(record, profile);
        return new WorkOrder(
                new TaskRef(TASK_ID, "default", null, profile.name(), SOURCE, null),
                Progress.START,
                inspection.report().errors(),
                scope,
                inspection.requirements(),
                null);
    }

    /** A task that needs only its follow-ups written again. */
    public static ObjectNode badFollowUp(long seed) {
        return SampleTasks.with(
                seed,
                SampleTasks.content(4, old -> "Response 1.").andThen(SampleTasks.content(6, old -> "Response 2.")));
    }

    /** A task that must be written again as a whole. */
    public static ObjectNode shortCode(long seed) {
        return SampleTasks.with(seed, SampleTasks.part("executable_code", old -> SampleTasks.code(20)));
    }

    /** The reply that gives this task, in the form that the prompt asks for. */
    public static String sections(JsonNode task) {
        JsonNode answer = SampleTasks.answer(task);
        Map<String, String> sections = new LinkedHashMap<>();
        sections.put("turn_1_user", words(task, 1));
        sections.put(
                "turn_2_reasoning",
                SampleTasks.turn(task, 2)
                        .get("reasoning")
                        .asText()
                        .replaceAll("</?think>", "")
                        .strip());
        answer.properties().forEach(part -> sections.put(part.getKey(), plain(part.getValue())));
        for (int turn = 3; turn <= task.get("conversations").size(); turn++) {
            sections.put("turn_" + turn + (turn % 2 == 1 ? "_user" : "_assistant"), words(task, turn));
        }
        List.of("key_words", "summary", "difficulty", "evaluation_criteria")
                .forEach(field -> sections.put(field, plain(task.get(field))));
        return sections.entrySet().stream()
                .map(section -> "@@@ " + section.getKey() + "\n" + section.getValue() + "\n\n")
                .collect(joining("", "", "@@@ end"));
    }

    public static String completion(String text, String finishReason) {
        ObjectNode body = Json.object().put("model", "writer-2026");
        body.putObject("usage").put("prompt_tokens", 100).put("completion_tokens", 900);
        body.putArray("choices")
                .addObject()
                .put("finish_reason", finishReason)
                .putObject("message")
                .putNull("refusal")
                .put("content", text);
        return Json.write(body);
    }

    private static String words(JsonNode task, int turn) {
        return SampleTasks.turn(task, turn).get("content").asText().replaceFirst("^\\[(No )?Thinking] ", "");
    }

    private static String plain(JsonNode value) {
        if (value.isObject()) {
            return value.propertyStream()
                    .map(field -> field.getKey() + ": " + field.getValue().asText() + "\n")
                    .collect(joining());
        }
        return value.isArray()
                ? value.valueStream()
                        .map(item -> item.isObject() ? plain(item) : "- " + item.asText())
                        .collect(joining("\n"))
                : value.asText();
    }
}
