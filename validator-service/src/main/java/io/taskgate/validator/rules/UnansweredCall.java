package io.taskgate.validator.rules;

import io.taskgate.model.record.Part;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;
import java.util.List;

final class UnansweredCall implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("unanswered-call", Category.TOOL_USE)
            .finds(
                    "A tool call with no result, after which the conversation goes on. A conversation may end on a call.")
            .why("The model learns to make results up.")
            .example("user, call, assistant", "user, call, result, assistant")
            .advice("Add the tool's result, or end the record at the call.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new UnansweredCall());

    @Override
    public void check(Subject subject, Findings findings) {
        for (Pairing.Unmatched<Part.Call> call : subject.pairing().unanswered()) {
            String name = call.part().name() == null
                    ? ""
                    : " of " + Texts.quote(call.part().name());
            findings.add(
                    Remedy.REGENERATE,
                    call.part().path(),
                    call.turn().label() + "'s call" + name + " has no result, and the conversation goes on");
        }
    }

    @Override
    public List<String> requirements() {
        return List.of(
                "Each tool call is followed by its result, unless it ends the conversation, and each result follows its call.");
    }
}
