package io.taskgate.convert;

import io.taskgate.model.profile.Roles;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * An example as plain questions and answers, for the formats that know nothing of tools or reasoning.
 *
 * @param example what is left of the source; the last answer is among its turns unless it has sides
 * @param system empty when there is none
 * @param history earlier questions and answers in turn
 */
record Exchange(Example example, String system, List<Message> history, Message question) {
    static Exchange of(Example source, Set<Loss> losses) {
        source.reportNames(losses);
        Example example = source.withoutReasoning(losses).withoutTools(losses);
        if (example.messages().anyMatch(message -> message.is(Roles.TOOL) || message.has(Piece.Call.class))) {
            losses.add(Loss.TOOL_CALLS);
            example = example.map(Exchange::withoutCalls);
            boolean answerIsGone = example.sides().isEmpty()
                    ? example.last(Message::isLearntAnswer) < 0
                    : example.last(turn -> turn.is(Roles.USER))
                                    < example.turns().size() - 1
                            || example.sides().stream()
                                    .anyMatch(side -> side.turns().isEmpty());
            if (answerIsGone) {
                throw new CannotHold(Loss.TOOL_CALLS);
            }
        }
        example = example.endingOnAnswer(losses);
        List<Message> turns = example.turns();
        boolean hasSystem = !turns.isEmpty() && turns.get(0).is(Roles.SYSTEM);
        List<Message> dialogue = turns.subList(hasSystem ? 1 : 0, turns.size());
        boolean isPair = !example.sides().isEmpty();
        ShareGptWriter.requireAlternation(dialogue, isPair);
        int question = dialogue.size() - (isPair ? 1 : 2);
        return new Exchange(
                example, hasSystem ? turns.get(0).text() : "", dialogue.subList(0, question), dialogue.get(question));
    }

    /** What was said before and after a call becomes one answer. */
    private static List<Message> withoutCalls(List<Message> turns) {
        List<Message> kept = new ArrayList<>();
        for (Message turn : turns) {
            Message said = turn.without(piece -> piece instanceof Piece.Call || piece instanceof Piece.Result);
            int last = kept.size() - 1;
            if (said.pieces().isEmpty()) {
                continue;
            }
            if (last >= 0 && said.is(Roles.ASSISTANT) && kept.get(last).is(Roles.ASSISTANT)) {
                kept.set(last, said.with(kept.get(last).followedBy(said).pieces()));
            } else {
                kept.add(said);
            }
        }
        return kept;
    }

    String instruction() {
        return hasInput() ? question.all(Piece.Words.class).get(0).text() : question.text();
    }

    /** Empty unless the question is two texts, as an Alpaca row's is. */
    String input() {
        return hasInput() ? question.all(Piece.Words.class).get(1).text() : "";
    }

    String answer() {
        return example.turns().get(example.turns().size() - 1).text();
    }

    private boolean hasInput() {
        return question.pieces().size() == 2 && question.all(Piece.Words.class).size() == 2;
    }
}
