package io.taskgate.validator.rules;

import io.taskgate.model.profile.Roles;
import io.taskgate.model.record.Conversation;
import io.taskgate.model.record.Format;
import io.taskgate.model.record.Turn;
import io.taskgate.model.report.Remedy;

final class NoUserTurn implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("no-user-turn", Category.CONVERSATION_COMPLETENESS)
            .warning()
            .finds("A conversation in which the user never speaks.")
            .why("Some trainers refuse it, and the model learns to answer unasked.")
            .example("system, assistant", "system, user, assistant")
            .advice("Move the request from the system prompt into a user turn.")
            .forAnyProfile(settings -> new NoUserTurn());

    @Override
    public void check(Subject subject, Findings findings) {
        Conversation conversation = subject.conversation();
        // Sides given as plain text may hold their prompt themselves.
        boolean promptInSides =
                conversation.turns().isEmpty() && subject.record().format() == Format.TRL_PREFERENCE;
        boolean dialogue = conversation.objective() != Conversation.Objective.PRETRAINING
                && subject.record().format() != Format.UNKNOWN
                && subject.record().format() != Format.HARBOR;
        if (dialogue
                && !promptInSides
                && conversation.flaws().isEmpty()
                && !Turn.any(conversation.allTurns(), turn -> turn.speaker() == null || turn.is(Roles.USER))) {
            findings.add(Remedy.REGENERATE, "", "The conversation has no user turn");
        }
    }
}
