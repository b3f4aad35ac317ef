package io.taskgate.validator.rules;

import io.taskgate.model.record.Edits;
import io.taskgate.model.record.JsonSlot;
import io.taskgate.model.report.Remedy;

final class LooseToolJson implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("loose-tool-json", Category.TOOL_USE)
            .finds(
                    "A call, its arguments or a list of tools written as text that is not valid JSON, but has only one reading.")
            .why("The model learns to write calls that do not parse.")
            .example("{'city': 'Oslo', 'metric': True}", "{\"city\":\"Oslo\",\"metric\":true}")
            .fix("rewrites it as valid JSON with the same values.")
            .advice("Write it with a JSON library.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new LooseToolJson());

    @Override
    public void check(Subject subject, Findings findings) {
        for (JsonSlot slot : Edits.looseJson(subject.conversation())) {
            findings.add(
                            Remedy.LOCAL_FIX,
                            slot.path(),
                            "The JSON in " + slot.field().name() + " has " + slot.flaws())
                    .showingStartOf(slot.text());
        }
    }
}
