package io.taskgate.validator.rules;

import io.taskgate.model.record.Tools;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;
import java.util.HashSet;
import java.util.Set;

final class UncheckedSchema implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("unchecked-schema", Category.TOOL_USE)
            .warning()
            .finds(
                    "A part of a called tool's schema that was not applied: a remote `$ref`, a pattern with look-around or back-references, or something that is not JSON Schema.")
            .why(
                    "Taskgate fetches nothing and runs no pattern that could hang it, so arguments may be wrong there unseen.")
            .example("{\"$ref\": \"https://example.com/address.json\"}", "{\"$ref\": \"#/$defs/address\"}")
            .advice("Make the schema stand alone, in plain JSON Schema.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new UncheckedSchema());

    @Override
    public void check(Subject subject, Findings findings) {
        Set<String> reported = new HashSet<>(0);
        for (CheckedCall checked : subject.calls()) {
            Tools.Tool tool = checked.tool();
            if (tool != null && !checked.schema().unchecked().isEmpty() && reported.add(tool.name())) {
                findings.add(
                        Remedy.UNFIXABLE,
                        tool.path(),
                        "The schema of " + Texts.quote(tool.name()) + " "
                                + checked.schema().unchecked().get(0));
            }
        }
    }
}
