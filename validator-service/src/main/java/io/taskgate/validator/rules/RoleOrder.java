package io.taskgate.validator.rules;

import io.taskgate.model.profile.TaskShape;
import io.taskgate.model.record.Turn;
import io.taskgate.model.report.Remedy;

final class RoleOrder implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("role-order", Category.CONVERSATION_COMPLETENESS)
            .finds("The first turn that breaks the alternation of `user` and `assistant`.")
            .why("The model would be trained on the user's words, or not on its own.")
            .example("assistant, assistant, user, …", "user, assistant, user, …")
            .advice("Generate the task again; which of the role and the text is wrong cannot be told.")
            .forCodingTasks(settings -> new RoleOrder());

    @Override
    public void check(Subject subject, Findings findings) {
        TaskShape shape = subject.task().shape();
        for (Turn turn : subject.record().turns()) {
            String role = shape.roleOf(turn.number());
            if (turn.node().isObject() && !role.equals(turn.speaker())) {
                findings.add(
                        Remedy.REGENERATE,
                        turn.role().path(),
                        turn.label() + " has " + UnknownRole.describe(turn.role()) + ", but should be the " + role
                                + "'s");
                return;
            }
        }
    }
}
