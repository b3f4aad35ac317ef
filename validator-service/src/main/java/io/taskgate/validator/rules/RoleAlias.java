package io.taskgate.validator.rules;

import io.taskgate.model.record.Turn;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;

final class RoleAlias implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("role-alias", Category.CONVERSATION_COMPLETENESS)
            .finds("A role written in another case, or by one of the aliases under the profile's `roles`.")
            .why("A chat template knows each role by one exact name.")
            .example("{\"role\": \"Human\", …}", "{\"role\": \"user\", …}")
            .fix("gives the role its usual name.")
            .advice("Write the role by its usual name.")
            .forAnyProfile(settings -> new RoleAlias());

    @Override
    public void check(Subject subject, Findings findings) {
        for (Turn turn : subject.record().conversation().allTurns()) {
            if (turn.hasRoleAlias()) {
                findings.add(
                        Remedy.LOCAL_FIX,
                        turn.role().path(),
                        turn.label() + " has the role "
                                + Texts.quote(turn.role().text()) + ", which means " + turn.usualRole());
            }
        }
    }
}
