package io.taskgate.validator.rules;

import io.taskgate.model.coding.CodingTurn;
import io.taskgate.model.report.Remedy;

final class TurnPrefixMissing implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of(
                    "turn-prefix-missing", Category.CONVERSATION_COMPLETENESS)
            .finds(
                    "A user turn that does not start with exactly its prefix: the thinking one in turn 1, the other in follow-ups.")
            .why("The prefix is the switch by which the model learns when to reason.")
            .example("[no thinking] Why a monotonic clock?", "[No Thinking] Why a monotonic clock?")
            .fix("puts the right prefix in front, in place of a wrong one.")
            .advice("Start the turn with its prefix.")
            .forCodingTasks(settings -> new TurnPrefixMissing());

    @Override
    public void check(Subject subject, Findings findings) {
        for (CodingTurn turn : subject.task().userTurns()) {
            String prefix = subject.task().shape().markup().prefixOf(turn.number());
            if (turn.text().lacks(prefix)) {
                findings.add(
                                Remedy.LOCAL_FIX,
                                turn.content().path(),
                                turn.turn().label() + " does not start with " + prefix)
                        .showingStartOf(turn.text().raw());
            }
        }
    }
}
