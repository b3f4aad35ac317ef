package io.taskgate.convert;

import io.taskgate.model.record.Conversation;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the examples that a kind of training can take from a record. Nothing rejected ever becomes an answer to learn. */
final class Selection {
    private static final Set<String> BEST = Set.of(Conversation.Candidate.CHOSEN, "golden");
    private static final Set<String> WORST = Set.of(Conversation.Candidate.REJECTED, "poor");

    private Selection() {}

    /** Conversations to learn. What stood before a judged answer was never judged, so it is only history. */
    static List<Example> supervised(Example example, Set<Loss> losses) {
        if (Boolean.FALSE.equals(example.desirable())) {
            throw new CannotHold(Loss.UNDESIRABLE);
        }
        if (example.desirable() != null) {
            losses.add(Loss.LABELS);
            Example ended = example.endingOnAnswer(losses);
            return List.of(upTo(ended, ended.turns().size() - 1));
        }
        if (example.sides().isEmpty()) {
            return List.of(example);
        }
        List<Example.Side> best = labelled(example, BEST);
        if (best.isEmpty()) {
            throw new CannotHold(Loss.NO_ANSWER);
        }
        if (best.size() < example.sides().size()) {
            losses.add(Loss.REJECTED);
        }
        return best.stream()
                .map(side -> example.with(concat(history(example.turns()), side.turns()), List.of(), null))
                .toList();
    }

    static List<Example> perTurn(Example example, Set<Loss> losses) {
        List<Message> turns = example.endingOnAnswer(losses).turns();
        return IntStream.range(0, turns.size())
                .filter(at -> turns.get(at).isLearntAnswer())
                .mapToObj(at -> upTo(example, at))
                .toList();
    }

    /** Each best candidate against each worse one. */
    static List<Example> pairs(Example example, Set<Loss> losses) {
        List<Example.Side> best = labelled(example, BEST);
        List<Example.Side> worse = concat(labelled(example, Set.of("mid")), labelled(example, WORST));
        if (best.isEmpty() || worse.isEmpty()) {
            throw new CannotHold(Loss.NO_PAIR);
        }
        if (best.size() + worse.size() < example.sides().size()) {
            losses.add(Loss.UNRANKED);
        }
        return best.stream()
                .flatMap(chosen ->
                        worse.stream().map(rejected -> example.with(example.turns(), List.of(chosen, rejected), null)))
                .toList();
    }

    /** Each with a label, and with the judged answer as its only side. */
    static List<Example> unpaired(Example example, Set<Loss> losses) {
        if (example.desirable() != null) {
            List<Message> turns = example.endingOnAnswer(losses).turns();
            int last = turns.size() - 1;
            Example.Side answer = new Example.Side("", turns.subList(last, last + 1));
            return List.of(example.with(turns.subList(0, last), List.of(answer), example.desirable()));
        }
        List<Example.Side> judged = concat(labelled(example, BEST), labelled(example, WORST));
        if (judged.isEmpty()) {
            throw new CannotHold(Loss.NO_LABEL);
        }
        if (judged.size() < example.sides().size()) {
            losses.add(Loss.UNRANKED);
        }
        return judged.stream()
                .map(side -> example.with(example.turns(), List.of(side), BEST.contains(side.label())))
                .toList();
    }

    private static Example upTo(Example example, int answer) {
        List<Message> turns = example.turns();
        return example.with(concat(history(turns.subList(0, answer)), List.of(turns.get(answer))), List.of(), null);
    }

    private static List<Example.Side> labelled(Example example, Set<String> labels) {
        return example.sides().stream()
                .filter(side -> labels.contains(side.label()) && !side.turns().isEmpty())
                .toList();
    }

    private static List<Message> history(List<Message> turns) {
        return turns.stream().map(Message::asHistory).toList();
    }

    private static <T> List<T> concat(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
