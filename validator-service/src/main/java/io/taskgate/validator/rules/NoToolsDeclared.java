package io.taskgate.validator.rules;

import io.taskgate.model.report.Remedy;

final class NoToolsDeclared implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("no-tools-declared", Category.TOOL_USE)
            .warning()
            .finds("Tool calls in a record that declares no tools at all.")
            .why("The calls cannot be checked, and the model does not learn to read a tool's description.")
            .example("a call, and no tools", "a call, and its tool in tools")
            .advice("Add the tools to the record, unless the trainer supplies them.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new NoToolsDeclared());

    @Override
    public void check(Subject subject, Findings findings) {
        if (!subject.calls().isEmpty()
                && subject.conversation().tools().list().isEmpty()
                && subject.conversation().flaws().isEmpty()) {
            CheckedCall first = subject.calls().get(0);
            findings.add(
                    Remedy.REGENERATE,
                    first.call().path(),
                    first.label() + " cannot be checked, because the record declares no tools");
        }
    }
}
