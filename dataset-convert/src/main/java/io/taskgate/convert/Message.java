package io.taskgate.convert;

import static java.util.stream.Collectors.joining;

import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Roles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One turn. A tool's message has exactly one piece, its result. */
record Message(String role, @Nullable String name, List<Piece> pieces, Training training) {
    /** Whether the loss covers a message. */
    enum Training {
        /** As its role implies: answers and documents are learnt. */
        USUAL,
        /** The source says the opposite of what its role implies. */
        FLIPPED,
        /** An answer that is only context here. It is masked where that is possible, and nothing is lost where not. */
        HISTORY
    }

    boolean is(String who) {
        return role.equals(who);
    }

    boolean isLearntAnswer() {
        return is(Roles.ASSISTANT) && training == Training.USUAL;
    }

    <P extends Piece> List<P> all(Class<P> kind) {
        return pieces.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    boolean has(Class<? extends Piece> kind) {
        return pieces.stream().anyMatch(kind::isInstance);
    }

    Piece.Result result() {
        return (Piece.Result) pieces.get(0);
    }

    Message with(List<Piece> others) {
        return new Message(role, name, others, training);
    }

    Message without(Predicate<Piece> unwanted) {
        return with(pieces.stream().filter(unwanted.negate()).toList());
    }

    Message followedBy(Message next) {
        return with(Stream.concat(pieces.stream(), next.pieces.stream()).toList());
    }

    Message asHistory() {
        return isLearntAnswer() ? new Message(role, name, pieces, Training.HISTORY) : this;
    }

    /** Its words, data and media in order, with neighbouring words and data as one text, a line apart. */
    List<Piece> content() {
        List<Piece> content = new ArrayList<>();
        for (Piece piece : pieces) {
            Piece next = piece instanceof Piece.Data data ? new Piece.Words(Json.write(data.value())) : piece;
            int last = content.size() - 1;
            if (next instanceof Piece.Words words && last >= 0 && content.get(last) instanceof Piece.Words before) {
                content.set(last, new Piece.Words(before.text() + "\n" + words.text()));
            } else if (next instanceof Piece.Words || next instanceof Piece.Media) {
                content.add(next);
            }
        }
        return content;
    }

    /** Its content with a placeholder, such as {@code <image>}, for each file. */
    String text() {
        return content().stream()
                .map(piece ->
                        piece instanceof Piece.Media media ? "<" + media.kind() + ">" : ((Piece.Words) piece).text())
                .collect(joining());
    }
}
