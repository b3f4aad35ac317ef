package io.taskgate.validator.rules;

import static java.util.stream.Collectors.joining;

import io.taskgate.model.json.Json;
import io.taskgate.model.record.Field;
import io.taskgate.model.record.Format;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;

final class UnknownFormat implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("unknown-format", Category.JSON_STRUCTURE)
            .finds("A record with no list of turns that Taskgate can read.")
            .why("No other rule can look at it, so passing it would say nothing about it.")
            .example("{\"note\": \"hello\"}", "{\"messages\": [{\"role\": \"user\", \"content\": \"Hello\"}, …]}")
            .advice("Give the record a messages list, or training_data_id and conversations if it is a coding task.")
            .forAnyProfile(settings -> new UnknownFormat());

    @Override
    public void check(Subject subject, Findings findings) {
        TaskRecord record = subject.record();
        Field list = record.turnList();
        if (record.format() == Format.UNKNOWN) {
            String keys = record.root()
                    .propertyStream()
                    .limit(8)
                    .map(member -> Texts.quote(member.getKey()))
                    .collect(joining(", "));
            findings.add(
                    Remedy.UNFIXABLE,
                    "",
                    "The record is in no known format; "
                            + (keys.isEmpty() ? "it has no keys" : "its keys are " + keys));
        } else if (record.turns().isEmpty()) {
            String found = list.value().isArray() ? "empty" : Json.typeOf(list.value());
            findings.add(Remedy.UNFIXABLE, list.path(), list.name() + " is " + found + ", not a list of turns");
        }
    }
}
