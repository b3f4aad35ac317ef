package io.taskgate.validator.rules;

import io.taskgate.model.json.Json;
import io.taskgate.model.record.Conversation;
import io.taskgate.model.record.Field;
import io.taskgate.model.report.Remedy;

final class EncodedColumn implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("encoded-column", Category.JSON_STRUCTURE)
            .finds(
                    "A list of turns, a history, a list of media, a loss mask or a preference label that is written as text, as in a table's cell.")
            .why("A loader sees a string, and trains on its brackets or takes \"false\" for true.")
            .example("\"messages\": \"[{\\\"role\\\": \\\"user\\\", …}]\"", "\"messages\": [{\"role\": \"user\", …}]")
            .fix("writes the value that the text spells.")
            .advice("Write the value as JSON, not as a string of it.")
            .forAnyProfile(settings -> new EncodedColumn());

    @Override
    public void check(Subject subject, Findings findings) {
        for (Conversation.Encoded encoded : subject.conversation().encoded()) {
            Field field = encoded.field();
            findings.add(
                            Remedy.LOCAL_FIX,
                            field.path(),
                            field.name() + " is " + Json.typeOf(encoded.value()) + " written as text")
                    .showingStartOf(field.text());
        }
    }
}
