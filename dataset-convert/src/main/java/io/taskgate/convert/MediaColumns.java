package io.taskgate.convert;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.record.Conversation;
import io.taskgate.model.record.Field;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Moves files between a record's media columns and their places in its turns. */
final class MediaColumns {
    private MediaColumns() {}

    /** Gives each placeholder its file. A column that does not match the placeholders is set aside as it is. */
    static Example place(Example example, Conversation conversation, Set<Loss> losses) {
        List<Message> turns = example.turns();
        Map<String, JsonNode> unplaced = new LinkedHashMap<>();
        for (Map.Entry<String, Field> column : conversation.media().entrySet()) {
            String kind = column.getKey();
            List<JsonNode> files = conversation.mediaList(kind);
            List<Message> marked = turns.stream().map(turn -> mark(turn, kind)).toList();
            long places = marked.stream()
                    .flatMap(turn -> turn.pieces().stream())
                    .filter(piece -> awaits(piece, kind))
                    .count();
            if (places == files.size()) {
                Iterator<JsonNode> next = files.iterator();
                turns = marked.stream().map(turn -> fill(turn, kind, next)).toList();
            } else if (!files.isEmpty()) {
                unplaced.put(column.getValue().name(), column.getValue().value());
            }
        }
        return new Example(turns, example.sides(), example.tools(), example.desirable(), unplaced)
                .withoutMedia(media -> media.file().isMissingNode(), losses);
    }

    private static Message mark(Message turn, String kind) {
        List<Piece> pieces = new ArrayList<>();
        for (Piece piece : turn.pieces()) {
            if (piece instanceof Piece.Words words) {
                String[] texts = words.text().split("<" + kind + ">", -1);
                for (int i = 0; i < texts.length; i++) {
                    if (i > 0) {
                        pieces.add(new Piece.Media(kind, MissingNode.getInstance(), MissingNode.getInstance()));
                    }
                    if (!texts[i].isEmpty()) {
                        pieces.add(new Piece.Words(texts[i]));
                    }
                }
            } else {
                pieces.add(piece);
            }
        }
        return turn.with(pieces);
    }

    private static Message fill(Message turn, String kind, Iterator<JsonNode> files) {
        List<Piece> pieces = new ArrayList<>();
        turn.pieces()
                .forEach(piece -> pieces.add(
                        awaits(piece, kind) ? new Piece.Media(kind, files.next(), MissingNode.getInstance()) : piece));
        return turn.with(pieces);
    }

    private static boolean awaits(Piece piece, String kind) {
        return piece instanceof Piece.Media media
                && media.kind().equals(kind)
                && media.file().isMissingNode();
    }

    /** Without what no column can list: documents, and the files of a candidate. */
    static Example listable(Example example, Set<Loss> losses) {
        Example shared = example.with(example.turns(), List.of(), example.desirable())
                .withoutMedia(media -> media.kind().equals("document"), losses);
        return example.withTurns(List.of()).withoutMedia(media -> true, losses).withTurns(shared.turns());
    }

    /** Lists the files of a {@link #listable} example in the order of their placeholders. */
    static void write(Example example, ObjectNode record, Set<Loss> losses) {
        example.turns()
                .forEach(turn -> turn.all(Piece.Media.class)
                        .forEach(media ->
                                record.withArrayProperty(media.kind() + "s").add(media.file())));
        example.unplacedMedia().forEach((column, files) -> {
            if (record.putIfAbsent(column, files) != null) {
                losses.add(Loss.MEDIA);
            }
        });
    }
}
