package io.taskgate.model.record;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.taskgate.model.json.Json;
import org.jspecify.annotations.Nullable;

/** A piece of a turn, whatever format spelt it. */
public sealed interface Part {

    /** Words. The field should hold text; where it holds a number or an object, that stands for its JSON. */
    record Text(Field field, boolean isReasoning) implements Part {
        public String text() {
            return field.asText();
        }
    }

    /** A structured value, as bundles have. */
    record Data(Field field) implements Part {}

    /**
     * An image, a sound, a video or a document.
     *
     * @param uri null for an unknown asset, and for a part that only marks the place of an entry in a media column
     */
    record Media(
            String kind,
            String path,
            JsonNode node,
            @Nullable String uri,
            @Nullable String assetId) implements Part {

        /** Whether it is a bare {@code {"type": "image"}}, whose file is in a column of the record. */
        public boolean marksAPlace() {
            return uri == null && assetId == null && node.path("type").asText().equals(kind) && !node.hasNonNull("ref");
        }
    }

    /**
     * A call of a tool.
     *
     * @param node the object that the record has for it
     * @param source the text that it was read from, when it is JSON inside a string
     * @param arguments null when the call itself cannot be read
     */
    record Call(
            String path,
            JsonNode node,
            Style style,
            @Nullable String id,
            @Nullable String name,
            @Nullable JsonSlot source,
            @Nullable JsonSlot arguments)
            implements Part {

        /** How a call is written. */
        public enum Style {
            /** An entry of {@code tool_calls}. */
            LISTED,
            /** The older {@code function_call} of a message. */
            LEGACY,
            /** A part of the content. */
            PART,
            /** The whole of a turn's text, as in ShareGPT. */
            TURN,
            /** Between tags in a {@link Text} part, which holds its characters too. */
            INLINE
        }

        /** An empty object when none are given, and a missing node when they cannot be read. */
        public JsonNode argumentValues() {
            if (arguments == null) {
                return MissingNode.getInstance();
            }
            return arguments.field().isAbsent() ? Json.object() : arguments.value();
        }
    }

    /**
     * What a tool answered.
     *
     * @param anyJson whether the format allows any value here, and not only text
     * @param mayAnswerSeveral whether the format merges the results of parallel calls into one
     */
    record Result(
            Field field, @Nullable String callId, @Nullable String name, boolean anyJson, boolean mayAnswerSeveral)
            implements Part {
        public String text() {
            return field.asText();
        }
    }
}
