package io.taskgate.validator.rules;

import io.taskgate.model.json.Json;
import io.taskgate.model.report.Remedy;

final class InvalidArguments implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("invalid-arguments", Category.TOOL_USE)
            .finds("Arguments that break the JSON Schema of the tool that is called. `format` is not checked.")
            .why("The model learns to make calls that the tool will refuse.")
            .example("schema: {\"days\": {\"type\": \"integer\"}}; call: {\"days\": \"three\"}", "call: {\"days\": 3}")
            .advice("Generate the call again, or correct the schema if that is what is wrong.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new InvalidArguments());

    @Override
    public void check(Subject subject, Findings findings) {
        for (CheckedCall checked : subject.calls()) {
            if (!checked.schema().violations().isEmpty()) {
                findings.add(
                                Remedy.REGENERATE,
                                checked.argumentsPath(),
                                checked.label() + " breaks the tool's schema: "
                                        + String.join("; ", checked.schema().violations()))
                        .showingStartOf(Json.write(checked.call().argumentValues()));
            }
        }
    }
}
