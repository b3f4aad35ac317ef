package io.taskgate.convert;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.json.Json;
import org.jspecify.annotations.Nullable;

/** A part of a message, freed from the record that it was read from. */
sealed interface Piece {
    record Words(String text) implements Piece {}

    /** {@code key} is the member that held it, since chat templates differ in which they read. */
    record Reasoning(String text, String key) implements Piece {}

    record Data(JsonNode value) implements Piece {}

    /**
     * A file.
     *
     * @param file an address, or an entry of a media column as it was
     * @param detail OpenAI's resolution hint, or a missing node
     */
    record Media(String kind, JsonNode file, JsonNode detail) implements Piece {}

    /** {@code spelt} is the arguments as JSON text, with the source's own spacing where it had any. */
    record Call(@Nullable String id, String name, JsonNode arguments, String spelt) implements Piece {
        Call withId(String other) {
            return new Call(other, name, arguments, spelt);
        }
    }

    /**
     * What a tool answered.
     *
     * @param position that of its call among the parallel ones; -1 when it answers none
     * @param merged whether it may answer several calls at once
     */
    record Result(@Nullable String callId, @Nullable String name, JsonNode value, int position, boolean merged)
            implements Piece {
        /** What LLaMA-Factory's own converter puts between parallel results. */
        static final String SEPARATOR = "\n</tool_response>\n<tool_response>\n";

        String text() {
            return value.isTextual() ? value.textValue() : Json.write(value);
        }
    }
}
