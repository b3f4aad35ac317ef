package io.taskgate.validator.rules;

import io.taskgate.model.report.Remedy;

final class MalformedRecord implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("malformed-record", Category.JSON_STRUCTURE)
            .finds("A list of turns, a turn, a part or a tool that does not have the structure its format gives it.")
            .why("A loader stops at it, or passes its JSON to the model as if it were text.")
            .example(
                    "{\"messages\": [\"Hi\", \"Hello\"]}",
                    "{\"messages\": [{\"role\": \"user\", \"content\": \"Hi\"}, …]}")
            .advice("Correct the script that writes the records.")
            .forAnyProfile(settings -> new MalformedRecord());

    @Override
    public void check(Subject subject, Findings findings) {
        subject.conversation().flaws().forEach(flaw -> findings.add(Remedy.REGENERATE, flaw.path(), flaw.issue()));
    }
}
