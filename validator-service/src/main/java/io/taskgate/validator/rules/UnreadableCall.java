package io.taskgate.validator.rules;

import io.taskgate.model.json.Json;
import io.taskgate.model.record.JsonSlot;
import io.taskgate.model.report.Remedy;

final class UnreadableCall implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("unreadable-call", Category.TOOL_USE)
            .finds(
                    "A tool call with no name, or whose arguments are not a JSON object and cannot be read as one without a guess.")
            .why(
                    "A trainer that parses calls stops here, and one that does not teaches the model to write broken calls.")
            .example("\"arguments\": \"{\\\"city\\\": \\\"Os\"", "\"arguments\": \"{\\\"city\\\": \\\"Oslo\\\"}\"")
            .advice("Generate the call again.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new UnreadableCall());

    @Override
    public void check(Subject subject, Findings findings) {
        for (CheckedCall checked : subject.calls()) {
            if (checked.unreadable() != null) {
                JsonSlot slot = checked.call().source() != null
                        ? checked.call().source()
                        : checked.call().arguments();
                findings.add(Remedy.REGENERATE, checked.argumentsPath(), checked.label() + " " + checked.unreadable())
                        .showingStartOf(
                                slot != null && slot.isText()
                                        ? slot.text()
                                        : Json.write(checked.call().node()));
            }
        }
    }
}
