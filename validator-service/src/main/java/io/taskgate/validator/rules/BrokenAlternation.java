package io.taskgate.validator.rules;

import io.taskgate.model.profile.Roles;
import io.taskgate.model.record.Conversation;
import io.taskgate.model.record.Edits;
import io.taskgate.model.record.Format;
import io.taskgate.model.record.Turn;
import io.taskgate.model.report.Remedy;
import java.util.List;
import java.util.Optional;

final class BrokenAlternation implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("broken-alternation", Category.TRAINER_REQUIREMENTS)
            .finds(
                    "Turns that do not go, after at most one system turn, user or result, then answer or call, and so on; or a ShareGPT"
                            + " preference side that is not one message. Two plain turns of one speaker are `repeated-role`'s to report.")
            .why("LLaMA-Factory skips such a row with only a warning.")
            .example("human, function_call, observation, observation, gpt", "human, function_call, observation, gpt")
            .advice("`taskgate convert --to sharegpt` merges parallel calls and their results.")
            .forAnyProfile(settings -> new BrokenAlternation());

    @Override
    public void check(Subject subject, Findings findings) {
        Conversation conversation = subject.conversation();
        if (conversation.objective() != Conversation.Objective.PRETRAINING
                && conversation.allTurns().stream().allMatch(turn -> turn.speaker() != null)) {
            conversation.threads().stream()
                    .flatMap(thread -> firstBreak(thread).stream())
                    .findFirst()
                    .ifPresent(turn -> findings.add(
                            Remedy.UNFIXABLE,
                            turn.path(),
                            turn.label() + " has the role " + turn.usualRole() + ", which cannot stand there"));
        }
        for (Conversation.Candidate candidate : conversation.candidates()) {
            if (subject.record().format() == Format.SHAREGPT_PREFERENCE
                    && !candidate.turns().isEmpty()
                    && !subject.record().root().at(candidate.path()).isObject()) {
                findings.add(
                        Remedy.UNFIXABLE,
                        candidate.path(),
                        candidate.label() + " must be one {\"from\", \"value\"} object");
            }
        }
    }

    private static Optional<Turn> firstBreak(List<Turn> thread) {
        boolean asks = true;
        for (int i = 0; i < thread.size(); i++) {
            Turn turn = thread.get(i);
            // Its own converter for OpenAI-style messages merges parallel results.
            boolean merged = i > 0
                    && turn.is(Roles.TOOL)
                    && thread.get(i - 1).is(Roles.TOOL)
                    && turn.role().key().equals("role");
            if (merged || (i == 0 ? turn.is(Roles.SYSTEM) : Edits.repeatsRole(thread.get(i - 1), turn))) {
                continue;
            }
            if (asks ? !turn.is(Roles.USER) && !turn.is(Roles.TOOL) : !turn.is(Roles.ASSISTANT)) {
                return Optional.of(turn);
            }
            asks = !asks;
        }
        return Optional.empty();
    }
}
