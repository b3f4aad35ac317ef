package io.taskgate.validator.rules;

import io.taskgate.model.profile.Roles;
import io.taskgate.model.record.Fingerprint;
import io.taskgate.model.record.Turn;
import io.taskgate.model.report.Remedy;
import java.util.List;

final class DifferentPrompts implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("different-prompts", Category.PREFERENCE)
            .finds("Two sides that should each repeat the prompt, and that part before the user has finished asking.")
            .why("Answers to different questions cannot be compared.")
            .example("chosen: Q1, A; rejected: Q2, B", "chosen: Q1, A; rejected: Q1, B")
            .advice("Pair each answer with another to the same prompt.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new DifferentPrompts());

    @Override
    public void check(Subject subject, Findings findings) {
        if (subject.conversation().candidates().isEmpty()) {
            return;
        }
        List<Turn> openings = subject.conversation().candidates().stream()
                .flatMap(candidate -> candidate.turns().stream().limit(1))
                .toList();
        if (openings.size() == 2
                && openings.stream().allMatch(turn -> turn.is(Roles.USER) || turn.is(Roles.SYSTEM))
                && !Fingerprint.of(openings.subList(0, 1)).equals(Fingerprint.of(openings.subList(1, 2)))) {
            Turn second = openings.get(1);
            findings.add(
                            Remedy.REGENERATE,
                            second.path(),
                            second.label() + " is not the prompt that the other side has")
                    .showingStartOf(second.text());
        }
    }
}
