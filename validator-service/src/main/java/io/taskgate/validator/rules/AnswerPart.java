package io.taskgate.validator.rules;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.coding.CodingTask;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.TaskShape;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A part of the first answer that is there and has something in it. Other rules report those that do not. */
record AnswerPart(String key, JsonNode value, String path) {

    static Optional<AnswerPart> of(CodingTask task, String key) {
        return task.answer()
                .map(parts -> parts.path(key))
                .filter(value -> !Json.isEmpty(value))
                .map(value -> new AnswerPart(
                        key,
                        value,
                        task.firstAnswer().orElseThrow().answerField().path()));
    }

    static Optional<AnswerPart> text(CodingTask task, String key) {
        return of(task, key).filter(part -> part.value().isTextual());
    }

    static List<AnswerPart> requirementLists(CodingTask task) {
        List<AnswerPart> lists = new ArrayList<>(1);
        for (TaskShape.AnswerPart part : task.shape().answer().values()) {
            if (part.kind() == TaskShape.PartKind.REQUIREMENTS) {
                of(task, part.key()).filter(found -> found.value().isArray()).ifPresent(lists::add);
            }
        }
        return lists;
    }

    String label() {
        return "The answer's " + key;
    }
}
