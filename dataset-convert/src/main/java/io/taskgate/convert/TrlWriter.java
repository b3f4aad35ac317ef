package io.taskgate.convert;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import java.util.List;
import java.util.Set;

/** Writes TRL's conversational types. Columns are always lists of messages, so that all rows of a file have one type. */
record TrlWriter(Set<Loss> losses) {
    ObjectNode messages(Example example) {
        return write(example, "messages");
    }

    ObjectNode preference(Example example) {
        return write(example, "prompt", "chosen", "rejected");
    }

    ObjectNode unpaired(Example example) {
        return write(example, "prompt", "completion").put("label", example.desirable());
    }

    private ObjectNode write(Example source, String shared, String... sides) {
        source.requireSplitResults();
        Example example = MediaColumns.listable(source.withoutMasks(losses), losses)
                .withoutMedia(media -> !media.kind().equals("image"), losses);
        if (!example.unplacedMedia().keySet().stream().allMatch(column -> column.startsWith("image"))) {
            example = example.withoutMediaColumns(losses);
        }
        // Arrow gives a row's contents one type, so one image makes every one a list.
        boolean asParts = example.messages().anyMatch(message -> message.has(Piece.Media.class));
        ObjectNode record = Json.object().set(shared, list(example.turns(), asParts));
        for (int i = 0; i < sides.length; i++) {
            record.set(sides[i], list(example.sides().get(i).turns(), asParts));
        }
        ChatSpelling.putTools(example, record);
        MediaColumns.write(example, record, losses);
        return record;
    }

    static ArrayNode list(List<Message> messages, boolean asParts) {
        return Json.array()
                .addAll(messages.stream()
                        .map(message -> ChatSpelling.HUGGING_FACE.message(message, asParts))
                        .toList());
    }
}
