package io.taskgate.validator.rules;

import io.taskgate.model.json.Json;
import io.taskgate.model.record.Field;
import io.taskgate.model.record.Turn;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;

final class UnknownRole implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("unknown-role", Category.CONVERSATION_COMPLETENESS)
            .finds("A turn whose role is missing, or is none of the profile's `roles` or their aliases.")
            .why("A chat template refuses such a turn, or drops it without a word.")
            .example("{\"role\": \"narrator\", …}", "{\"role\": \"user\", …}")
            .advice("Give the turn a known role, or list its name under roles in a profile.")
            .forAnyProfile(settings -> new UnknownRole());

    @Override
    public void check(Subject subject, Findings findings) {
        for (Turn turn : subject.conversation().allTurns()) {
            if (turn.speaker() == null && turn.node().isObject()) {
                findings.add(
                        Remedy.REGENERATE,
                        turn.role().path(),
                        turn.label() + " has " + describe(turn.role()) + "; the known roles are "
                                + String.join(
                                        ", ", subject.record().profile().roles().names()));
            }
        }
    }

    static String describe(Field role) {
        if (role.isAbsent()) {
            return "no role";
        }
        return role.value().isTextual()
                ? "the role " + Texts.quote(role.text())
                : Json.typeOf(role.value()) + " for its role";
    }
}
