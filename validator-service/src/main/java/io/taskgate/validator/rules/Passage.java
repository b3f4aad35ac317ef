package io.taskgate.validator.rules;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.coding.CodingTask;
import io.taskgate.model.coding.FirstAnswer;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.TaskShape;
import io.taskgate.model.record.Part;
import io.taskgate.model.record.Turn;
import io.taskgate.model.text.Sketch;
import io.taskgate.model.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * One stretch of a record's text, for the rules that scan words.
 *
 * @param place how a message names it, as the subject of a sentence
 */
record Passage(String place, String path, Sketch sketch, boolean isCode) {
    Passage(String place, String path, String text, boolean isCode) {
        this(place, path, new Sketch(text), isCode);
    }

    String text() {
        return sketch.text();
    }

    /** A turn's texts, and its tool results and data, which count as code. */
    static void addAll(Turn turn, List<Passage> passages) {
        for (Part part : turn.parts()) {
            if (part instanceof Part.Text text) {
                passages.add(new Passage(
                        text.isReasoning() ? turn.label() + "'s reasoning" : turn.label(),
                        text.field().path(),
                        text.text(),
                        false));
            } else if (part instanceof Part.Data data) {
                passages.add(new Passage(
                        turn.label(), data.field().path(), data.field().asText(), true));
            } else if (part instanceof Part.Result result) {
                passages.add(new Passage(turn.label(), result.field().path(), result.text(), true));
            }
        }
    }

    static List<Passage> reasoning(CodingTask task) {
        return task.firstAnswer()
                .map(first -> List.of(new Passage(
                        "Turn 2's reasoning",
                        first.reasoningField().path(),
                        first.think().inner(),
                        false)))
                .orElse(List.of());
    }

    /** Each string of the first answer, decoded; or all of its text when its parts cannot be read. */
    static List<Passage> answer(CodingTask task) {
        FirstAnswer first = task.firstAnswer().orElse(null);
        if (first == null) {
            return List.of();
        }
        String path = first.answerField().path();
        if (task.answer().isEmpty()) {
            return List.of(new Passage("The answer", path, first.answerText(), false));
        }
        List<Passage> passages = new ArrayList<>();
        for (Map.Entry<String, JsonNode> member : task.answer().get().properties()) {
            TaskShape.AnswerPart part = task.shape().answer().get(member.getKey());
            String place = "The answer's " + Texts.abbreviate(member.getKey(), 60);
            boolean isCode = part != null && part.kind() == TaskShape.PartKind.CODE;
            Json.strings(member.getValue()).forEach(text -> passages.add(new Passage(place, path, text, isCode)));
        }
        return passages;
    }
}
