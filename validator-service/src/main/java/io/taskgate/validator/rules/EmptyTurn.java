package io.taskgate.validator.rules;

import io.taskgate.model.coding.CodingTask;
import io.taskgate.model.coding.CodingTurn;
import io.taskgate.model.coding.StructuredAnswer;
import io.taskgate.model.profile.Roles;
import io.taskgate.model.record.Conversation;
import io.taskgate.model.record.Turn;
import io.taskgate.model.report.Remedy;
import java.util.List;

final class EmptyTurn implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("empty-turn", Category.CONVERSATION_COMPLETENESS)
            .finds(
                    "A turn with no content beyond white space and its prefix. A turn that calls a tool needs none, and a tool may return an empty string. An empty system turn only warns.")
            .why("An empty answer teaches the model to say nothing, and an empty question to answer unasked.")
            .example(
                    "{\"role\": \"assistant\", \"content\": \" \"}",
                    "{\"role\": \"assistant\", \"content\": \"Use a monotonic clock.\"}")
            .advice("Have a model write the turn; repair never fills one with canned text.")
            .parameter("allow_empty_answer", "`true` lets the last turn be an empty answer")
            .forAnyProfile(EmptyTurn::new);

    private final boolean allowEmptyAnswer;

    private EmptyTurn(RuleSettings settings) {
        allowEmptyAnswer = settings.flag("allow_empty_answer");
    }

    @Override
    public void check(Subject subject, Findings findings) {
        if (subject.record().profile().task().isPresent()) {
            for (CodingTurn turn : subject.task().turns()) {
                if (isEmpty(turn, subject.task())) {
                    report(turn.turn(), subject, findings);
                }
            }
            return;
        }
        for (Turn turn : subject.conversation().allTurns()) {
            if (isEmpty(turn, subject.conversation())) {
                report(turn, subject, findings);
            }
        }
    }

    private static void report(Turn turn, Subject subject, Findings findings) {
        Remedy remedy = turn.is(Roles.SYSTEM) ? Remedy.WARNING : subject.rewriteOf(turn);
        findings.add(remedy, turn.content().path(), turn.label() + " is empty");
    }

    private static boolean isEmpty(CodingTurn turn, CodingTask task) {
        if (!turn.content().isTextOrAbsent()) {
            return false;
        }
        return turn.number() == CodingTask.OPENING_TURNS
                ? task.firstAnswer().orElseThrow().structure() instanceof StructuredAnswer.Absent
                : turn.text().body().isEmpty();
    }

    private boolean isEmpty(Turn turn, Conversation conversation) {
        if (turn.speaker() == null
                || !turn.isEmpty()
                || conversation.flaws().stream().anyMatch(flaw -> flaw.path().startsWith(turn.path() + "/"))) {
            return false;
        }
        List<Turn> turns = conversation.allTurns();
        return !(allowEmptyAnswer && turn.is(Roles.ASSISTANT) && turn.equals(turns.get(turns.size() - 1)));
    }
}
