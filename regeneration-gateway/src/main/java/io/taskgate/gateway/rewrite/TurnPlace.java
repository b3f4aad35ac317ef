package io.taskgate.gateway.rewrite;

import static java.util.Objects.requireNonNull;

import io.taskgate.model.profile.Roles;
import io.taskgate.model.record.Conversation;
import io.taskgate.model.record.Turn;
import java.util.List;
import java.util.Optional;

/**
 * Where a turn stands, in terms that hold in another record of any format.
 *
 * @param candidate an index into the candidates; -1 for a turn that they share
 * @param index in its whole conversation, not counting system turns unless it is one
 */
record TurnPlace(int candidate, int index, String speaker) {

    static TurnPlace of(Conversation conversation, Turn turn) {
        String speaker = requireNonNull(turn.speaker());
        int candidate = conversation.candidates().size() - 1;
        while (candidate >= 0
                && indexIn(conversation.candidates().get(candidate).turns(), turn) < 0) {
            candidate--;
        }
        return new TurnPlace(candidate, indexIn(thread(conversation, candidate, speaker), turn), speaker);
    }

    /** That of an answer which has yet to be added. */
    static TurnPlace atEnd(Conversation conversation, int candidate) {
        return new TurnPlace(
                candidate, thread(conversation, candidate, Roles.ASSISTANT).size(), Roles.ASSISTANT);
    }

    Optional<Turn> in(Conversation other) {
        if (candidate >= other.candidates().size()) {
            return Optional.empty();
        }
        return thread(other, candidate, speaker).stream()
                .skip(index)
                .findFirst()
                .filter(turn -> turn.is(speaker));
    }

    /** What an answer here must be like to keep its rank or its label. */
    String standing(Conversation conversation) {
        if (!speaker.equals(Roles.ASSISTANT)) {
            return "";
        }
        if (candidate < 0) {
            return Boolean.FALSE.equals(conversation.desirable()) ? Prompts.phrase("rank.undesirable") : "";
        }
        return switch (conversation.candidates().get(candidate).label()) {
            case Conversation.Candidate.CHOSEN, "golden" -> Prompts.phrase("rank.best");
            case Conversation.Candidate.REJECTED, "poor" -> Prompts.phrase("rank.worst");
            default -> Prompts.phrase("rank.other");
        };
    }

    private static List<Turn> thread(Conversation conversation, int candidate, String speaker) {
        return (candidate < 0 ? conversation.turns() : conversation.threads().get(candidate))
                .stream()
                        .filter(turn -> turn.is(Roles.SYSTEM) == speaker.equals(Roles.SYSTEM))
                        .toList();
    }

    private static int indexIn(List<Turn> turns, Turn turn) {
        return turns.stream().map(Turn::path).toList().indexOf(turn.path());
    }
}
