package io.taskgate.convert;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.profile.Roles;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a record teaches, as writers take it. Each {@code without} method reports what it takes away.
 *
 * @param sides the candidates that go on from the turns; a pair has the chosen one first
 * @param tools each as {@code {name, description, parameters}}
 * @param unplacedMedia media columns whose files have no matching placeholders, so that they can only be copied
 */
record Example(
        List<Message> turns,
        List<Side> sides,
        List<ObjectNode> tools,
        @Nullable Boolean desirable,
        Map<String, JsonNode> unplacedMedia) {
    record Side(String label, List<Message> turns) {
        Message onlyAnswer() {
            if (turns.size() != 1 || !turns.get(0).is(Roles.ASSISTANT)) {
                throw new CannotHold(Loss.LONG_CANDIDATES);
            }
            return turns.get(0);
        }
    }

    Example withTurns(List<Message> others) {
        return new Example(others, sides, tools, desirable, unplacedMedia);
    }

    Example with(List<Message> others, List<Side> otherSides, @Nullable Boolean label) {
        return new Example(others, otherSides, tools, label, unplacedMedia);
    }

    Stream<Message> messages() {
        return Stream.concat(turns.stream(), sides.stream().flatMap(side -> side.turns().stream()));
    }

    /** Changes the turns, and those of each side. */
    Example map(UnaryOperator<List<Message>> change) {
        return with(
                change.apply(turns),
                sides.stream()
                        .map(side -> new Side(side.label(), change.apply(side.turns())))
                        .toList(),
                desirable);
    }

    /** The index of the last turn that passes a test, or -1. */
    int last(Predicate<Message> wanted) {
        int at = turns.size() - 1;
        while (at >= 0 && !wanted.test(turns.get(at))) {
            at--;
        }
        return at;
    }

    /** Up to the last answer that is learnt. A pair is left as it is. */
    Example endingOnAnswer(Set<Loss> losses) {
        if (!sides.isEmpty()) {
            return this;
        }
        int end = last(Message::isLearntAnswer) + 1;
        if (end == 0) {
            throw new CannotHold(Loss.NO_ANSWER);
        }
        if (end < turns.size()) {
            losses.add(Loss.LATER_TURNS);
        }
        return withTurns(turns.subList(0, end));
    }

    /** For a target that has no masks. Masked answers at the end are cut off, since no learnt answer needs them. */
    Example withoutMasks(Set<Loss> losses) {
        if (messages().noneMatch(message -> message.training() == Message.Training.FLIPPED)) {
            return this;
        }
        losses.add(Loss.MASKS);
        return last(turn -> turn.is(Roles.ASSISTANT)) > last(Message::isLearntAnswer) ? endingOnAnswer(losses) : this;
    }

    Example without(Predicate<Piece> unwanted, Loss loss, Set<Loss> losses) {
        if (messages().flatMap(message -> message.pieces().stream()).noneMatch(unwanted)) {
            return this;
        }
        losses.add(loss);
        return map(
                list -> list.stream().map(message -> message.without(unwanted)).toList());
    }

    Example withoutReasoning(Set<Loss> losses) {
        return without(Piece.Reasoning.class::isInstance, Loss.REASONING, losses);
    }

    Example withoutMedia(Predicate<Piece.Media> unwanted, Set<Loss> losses) {
        return without(piece -> piece instanceof Piece.Media media && unwanted.test(media), Loss.MEDIA, losses);
    }

    Example withoutMediaColumns(Set<Loss> losses) {
        if (!unplacedMedia.isEmpty()) {
            losses.add(Loss.MEDIA);
        }
        return new Example(turns, sides, tools, desirable, Map.of());
    }

    Example withoutTools(Set<Loss> losses) {
        if (!tools.isEmpty()) {
            losses.add(Loss.TOOL_DEFINITIONS);
        }
        return new Example(turns, sides, List.of(), desirable, unplacedMedia);
    }

    void reportNames(Set<Loss> losses) {
        if (messages().anyMatch(message -> message.name() != null)) {
            losses.add(Loss.NAMES);
        }
    }

    /** For targets that give each call a result of its own. */
    void requireSplitResults() {
        if (messages()
                .anyMatch(message -> message.is(Roles.TOOL) && message.result().merged())) {
            throw new CannotHold(Loss.MERGED_RESULTS);
        }
    }
}
