package io.taskgate.validator.rules;

import io.taskgate.model.coding.CodingTurn;
import io.taskgate.model.coding.TurnText;
import io.taskgate.model.report.Remedy;

final class AssistantTurnPrefix implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("assistant-turn-prefix", Category.FOLLOWUP_QUALITY)
            .finds("An assistant turn that starts with a user turn's prefix.")
            .why("The model would learn to print the switch in its answers.")
            .example("[No Thinking] A queue keeps the order.", "A queue keeps the order.")
            .fix("takes the prefix off.")
            .advice("Put prefixes on user turns only.")
            .forCodingTasks(settings -> new AssistantTurnPrefix());

    @Override
    public void check(Subject subject, Findings findings) {
        for (CodingTurn turn : subject.task().turns()) {
            if (!turn.isUser() && !turn.text().prefixes().isEmpty()) {
                TurnText.Span prefix = turn.text().prefixes().get(0);
                String raw = turn.text().raw();
                findings.add(
                                Remedy.LOCAL_FIX,
                                turn.content().path(),
                                turn.turn().label() + " is the assistant's, but starts with "
                                        + raw.substring(prefix.start(), prefix.end()))
                        .showing(raw, prefix.start(), prefix.end());
            }
        }
    }
}
