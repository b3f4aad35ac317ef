package io.taskgate.validator.rules;

import io.taskgate.model.json.Json;
import io.taskgate.model.record.Edits;
import io.taskgate.model.record.Field;
import io.taskgate.model.record.Turn;
import io.taskgate.model.report.Remedy;

final class NonTextContent implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("non-text-content", Category.JSON_STRUCTURE)
            .finds("A number, a flag, a list or an object where a turn's text belongs.")
            .why("Columnar loaders fail on a field whose type changes, and templates print it in Python's spelling.")
            .example("\"output\": 42", "\"output\": \"42\"")
            .fix("writes the value as text, in JSON's spelling.")
            .advice("Write every turn's content as a string.")
            .forAnyProfile(settings -> new NonTextContent());

    @Override
    public void check(Subject subject, Findings findings) {
        for (Turn turn : subject.conversation().allTurns()) {
            for (Field field : Edits.nonText(turn)) {
                findings.add(
                                Remedy.LOCAL_FIX,
                                field.path(),
                                turn.label() + " has " + Json.typeOf(field.value()) + " where text belongs")
                        .showingStartOf(field.asText());
            }
        }
    }
}
