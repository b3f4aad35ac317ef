package io.taskgate.validator.rules;

import io.taskgate.model.record.Part;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;

final class OrphanToolResult implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("orphan-tool-result", Category.TOOL_USE)
            .finds("A tool result that answers no open call.")
            .why("Templates that look the call up fail, and the model sees results that it never asked for.")
            .example("call id a; result id b", "call id a; result id a")
            .advice("Add the call, or correct the result's id.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new OrphanToolResult());

    @Override
    public void check(Subject subject, Findings findings) {
        for (Pairing.Unmatched<Part.Result> result : subject.pairing().orphans()) {
            String id = result.part().callId() == null
                    ? ""
                    : " for " + Texts.quote(result.part().callId());
            findings.add(
                            Remedy.REGENERATE,
                            result.turn().path(),
                            result.turn().label() + " is a tool result" + id + ", but no such call is open")
                    .showingStartOf(result.part().text());
        }
    }
}
