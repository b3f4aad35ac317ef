package io.taskgate.validator.rules;

import io.taskgate.model.profile.Roles;
import io.taskgate.model.record.Conversation;
import io.taskgate.model.record.Edits;
import io.taskgate.model.record.Format;
import io.taskgate.model.record.Turn;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;
import java.util.List;
import org.jspecify.annotations.Nullable;

final class NoAnswer implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("no-answer", Category.CONVERSATION_COMPLETENESS)
            .finds(
                    "A record with nothing to learn: no assistant turn, every one masked, or a last question with no answer.")
            .why("A trainer skips it, refuses the file, or computes a loss over no tokens.")
            .example("user, assistant, user", "user, assistant")
            .unsafeFix("deletes the user turns that follow the last answer.")
            .advice(
                    "Add the answer. If it is in a column of another name, use --map; if none is expected, --profile prompts.")
            .parameter("may_end_on", "The speakers that the last turn may have")
            .forAnyProfile(NoAnswer::new);

    private final List<String> mayEndOn;
    private final boolean mayTrim;

    private NoAnswer(RuleSettings settings) {
        mayEndOn = settings.get("may_end_on").texts();
        mayTrim = settings.profile().allowsUnsafeFix(DEFINITION.id());
    }

    @Override
    public void check(Subject subject, Findings findings) {
        Conversation conversation = subject.conversation();
        boolean readable = subject.record().format() != Format.UNKNOWN
                && conversation.flaws().isEmpty()
                && !Turn.any(conversation.allTurns(), turn -> turn.speaker() == null);
        if (readable && conversation.objective() == Conversation.Objective.SUPERVISED) {
            checkTurns(conversation, subject.record().context().columns().get("completion"), findings);
        }
        for (Conversation.Candidate candidate : conversation.candidates()) {
            if (readable && candidate.turns().stream().noneMatch(turn -> turn.is(Roles.ASSISTANT))) {
                findings.add(
                        Remedy.REGENERATE,
                        candidate.path(),
                        "The " + Texts.abbreviate(candidate.label(), 40) + " side has no answer");
            } else if (readable
                    && candidate.turns().get(candidate.turns().size() - 1).is(Roles.USER)) {
                findings.add(
                        Remedy.REGENERATE,
                        candidate.path(),
                        "The " + Texts.abbreviate(candidate.label(), 40)
                                + " side ends on a user turn, which has no answer");
            }
        }
    }

    private void checkTurns(Conversation conversation, @Nullable String mapped, Findings findings) {
        List<Turn> turns = conversation.turns();
        if (!Turn.any(turns, turn -> turn.is(Roles.ASSISTANT))) {
            findings.add(
                    Remedy.REGENERATE,
                    "",
                    turns.isEmpty()
                            ? "The record has no turns"
                            : "The record has no answer to learn"
                                    + (mapped == null ? "" : ": it has no column " + Texts.quote(mapped)));
            return;
        }
        Turn last = turns.get(turns.size() - 1);
        if (!Turn.any(turns, Turn::trained)) {
            findings.add(Remedy.REGENERATE, last.path(), "Every turn is masked out of the loss");
        } else if (!mayEndOn.contains(last.speaker())) {
            boolean trimmable =
                    mayTrim && !Edits.trailingUserTurns(conversation).isEmpty();
            findings.add(
                            trimmable ? Remedy.LOCAL_FIX : Remedy.REGENERATE,
                            last.path(),
                            "The conversation ends on a " + last.speaker() + " turn, which has no answer")
                    .showingStartOf(last.text());
        }
    }

    @Override
    public List<String> requirements() {
        return List.of("The conversation ends with the assistant's answer.");
    }
}
