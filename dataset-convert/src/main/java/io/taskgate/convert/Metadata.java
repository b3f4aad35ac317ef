package io.taskgate.convert;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.record.Columns;
import io.taskgate.model.record.Format;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.text.Names;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A record's id and the fields that are no part of its conversation. */
final class Metadata {
    private static final String NEST = "metadata";
    private static final String ORIGINAL_ID = "importOriginalRowId";
    private static final String PARALLEL = "parallel_tool_calls";
    private static final List<String> READ_IN_REQUEST = List.of("messages", "tools", "functions", "system", "prompt");
    /** Names by which some reader tells a format or finds a conversation. Such a field goes under {@code metadata}. */
    private static final Set<String> RESERVED = Stream.concat(
                    Columns.KNOWN.stream(),
                    Stream.of(
                            "conversation",
                            "training_data_id",
                            "golden",
                            "candidates",
                            "image",
                            "video",
                            "audio",
                            "preferred_output",
                            "preferred_completion",
                            "non_preferred_output",
                            "non_preferred_completion"))
            .filter(name -> !name.equals("id"))
            .map(Names::normalise)
            .collect(Collectors.toUnmodifiableSet());

    /** No reader looks at these beside a list of turns, while graders and reward functions expect them at the top. */
    private static final Set<String> FOR_GRADERS = Set.of("answer", "solution", "question", "problem", "context");

    private final ObjectNode fields = Json.object();
    private final JsonNode ownId;
    private final String fallbackId;
    private final String model;

    Metadata(TaskRecord record, String fallbackId, boolean keep) {
        ObjectNode root = record.root();
        this.fallbackId = fallbackId;
        this.ownId = firstLabel(root.path("id"), root.path(NEST).path(ORIGINAL_ID), root.path("training_data_id"));
        this.model =
                firstLabel(root.path("model"), root.path(NEST).path("model")).asText(OpenAiWriter.UNKNOWN_MODEL);
        if (keep) {
            collect(record);
        }
    }

    private static JsonNode firstLabel(JsonNode... values) {
        return Stream.of(values)
                .filter(value -> value.isValueNode() && !Json.isEmpty(value))
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    private void collect(TaskRecord record) {
        if (!ownId.isMissingNode()) {
            fields.set("id", ownId);
        }
        fields.setAll(record.root());
        record.conversation().columns().forEach(column -> fields.remove(column.key()));
        // Arrow pads a row with the columns of its neighbours.
        fields.properties().removeIf(field -> isReserved(field.getKey()) && Json.isEmpty(field.getValue()));
        if (record.format() == Format.SOURCE_BACKED) {
            keepRest("request", record.field("request").value(), READ_IN_REQUEST);
            keepRest(
                    "response",
                    record.field("response").value(),
                    List.of("choices", "message", "role", "content", "tool_calls", "text", "output"));
        } else if (record.format() == Format.OPENAI_PREFERENCE) {
            JsonNode input = record.field("input").value();
            if (input.has(PARALLEL)) {
                fields.set(PARALLEL, input.get(PARALLEL));
            }
            keepRest("input", input, List.of("messages", "tools", "functions", "system", PARALLEL));
        }
    }

    /** Such as a log's model, sampling settings and usage. */
    private void keepRest(String key, JsonNode holder, List<String> read) {
        ObjectNode rest = holder instanceof ObjectNode object
                ? Json.object().<ObjectNode>setAll(object).remove(read)
                : Json.object();
        if (!rest.isEmpty()) {
            fields.set(key, rest);
        }
    }

    /** {@code suffix} tells apart the rows that one record gives; it is empty when there is one. */
    String id(String suffix) {
        return ownId.asText(fallbackId) + suffix;
    }

    String model() {
        return model;
    }

    ObjectNode addTo(ObjectNode written, Target target, String suffix) {
        if (target == Target.ID_MESSAGES) {
            return written;
        }
        ObjectNode rest = fields.deepCopy();
        ObjectNode record = Json.object();
        if (!ownId.isMissingNode() && ownId.equals(rest.get("id"))) {
            rest.remove("id");
            if (target != Target.SOURCE_BACKED) {
                record.set("id", suffix.isEmpty() && target != Target.BUNDLE ? ownId : TextNode.valueOf(id(suffix)));
            }
        }
        record.setAll(written);
        if (rest.has(PARALLEL) && (target == Target.OPENAI_PREFERENCE || target == Target.SOURCE_BACKED)) {
            record.withObjectProperty(target == Target.SOURCE_BACKED ? "request" : "input")
                    .set(PARALLEL, rest.remove(PARALLEL));
        }
        boolean closed = target == Target.SOURCE_BACKED || target == Target.BUNDLE;
        boolean listsTurns = written.has("messages") || written.has("conversations");
        Predicate<String> misleads = key -> isReserved(key) && !(listsTurns && FOR_GRADERS.contains(key));
        ObjectNode nested = Json.object();
        rest.forEachEntry((key, value) ->
                (!key.equals(NEST) && (closed || misleads.test(key)) ? nested : record).set(key, value));
        if (target == Target.SOURCE_BACKED) {
            nested.set(ORIGINAL_ID, ownId.isMissingNode() ? TextNode.valueOf(fallbackId) : ownId);
        }
        if (!nested.isEmpty() || (closed && record.has(NEST))) {
            record.set(NEST, merge(record.path(NEST), nested));
        }
        return record;
    }

    /** What was under {@code metadata} moves one level down when it is no object, or when a field would replace one of its own. */
    private static ObjectNode merge(JsonNode own, ObjectNode nested) {
        if (own instanceof ObjectNode object
                && nested.propertyStream()
                        .allMatch(field ->
                                !own.has(field.getKey()) || field.getValue().equals(own.get(field.getKey())))) {
            return object.setAll(nested);
        }
        return Json.isEmpty(own) ? nested : nested.set(NEST, own);
    }

    private static boolean isReserved(String key) {
        return RESERVED.contains(Names.normalise(key));
    }
}
