package io.taskgate.validator.rules;

import io.taskgate.model.coding.CodingTask;
import io.taskgate.model.coding.CodingTurn;
import io.taskgate.model.coding.StructuredAnswer;
import io.taskgate.model.json.Json;
import io.taskgate.model.record.Turn;
import java.util.stream.Stream;

final class EmptyTurn implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("empty-turn", Category.CONVERSATION_COMPLETENESS)
            .finds("A turn with no content beyond white space and its prefix. A turn that calls a tool needs none.")
            .why("An empty answer teaches the model to say nothing, and an empty question to answer unasked.")
            .example(
                    "{\"role\": \"assistant\", \"content\": \" \"}",
                    "{\"role\": \"assistant\", \"content\": \"Use a monotonic clock.\"}")
            .advice("Have a model write the turn; repair never fills one with canned text.")
            .forAnyProfile(settings -> new EmptyTurn());

    @Override
    public void check(Subject subject, Findings findings) {
        Stream<Turn> empty = subject.record().profile().task().isPresent()
                ? subject.task().turns().stream()
                        .filter(turn -> isEmpty(turn, subject.task()))
                        .map(CodingTurn::turn)
                : subject.record().turns().stream().filter(EmptyTurn::isEmpty);
        empty.forEach(
                turn -> findings.add(subject.rewriteOf(turn), turn.content().path(), turn.label() + " is empty"));
    }

    private static boolean isEmpty(CodingTurn turn, CodingTask task) {
        if (!turn.content().isTextOrAbsent()) {
            return false;
        }
        return turn.number() == CodingTask.OPENING_TURNS
                ? task.firstAnswer().orElseThrow().structure() instanceof StructuredAnswer.Absent
                : turn.text().body().isEmpty();
    }

    private static boolean isEmpty(Turn turn) {
        return turn.speaker() != null
                && Json.isEmpty(turn.content().value())
                && Json.isEmpty(turn.node().path("tool_calls"))
                && Json.isEmpty(turn.node().path("function_call"));
    }
}
