package io.taskgate.validator.rules;

import static java.util.stream.Collectors.joining;

import io.taskgate.model.record.Format;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;

final class UnknownFormat implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("unknown-format", Category.JSON_STRUCTURE)
            .finds("A record in none of the formats that Taskgate reads.")
            .why("No other rule can look at it, so passing it would say nothing about it.")
            .example("{\"ask\": \"Hi\", \"reply\": \"Hello\"}", "{\"prompt\": \"Hi\", \"completion\": \"Hello\"}")
            .advice("Say which columns hold what, as in --map prompt=ask --map completion=reply.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new UnknownFormat());

    @Override
    public void check(Subject subject, Findings findings) {
        if (subject.record().format() == Format.UNKNOWN) {
            String keys = subject.record()
                    .root()
                    .propertyStream()
                    .limit(8)
                    .map(member -> Texts.quote(member.getKey()))
                    .collect(joining(", "));
            findings.add(
                    Remedy.UNFIXABLE,
                    "",
                    "The record is in no known format; "
                            + (keys.isEmpty() ? "it has no keys" : "its keys are " + keys));
        }
    }
}
