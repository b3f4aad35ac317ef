package io.taskgate.model.profile;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import io.taskgate.model.record.Field;
import io.taskgate.model.text.Secrets;
import io.taskgate.model.text.Texts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The metadata that a profile groups tasks by: each label's name, and the fields that may hold its value. */
public final class LabelFields {
    private static final Pattern NAME = Pattern.compile("[\\w.-]{1,50}");
    private static final int MOST = 10;
    private static final int LONGEST_VALUE = 100;
    private static final int METADATA_DEPTH = 50;

    private final Map<String, List<String>> fields = new LinkedHashMap<>();

    LabelFields(Setting section) {
        section.members().forEach((name, places) -> {
            if (!NAME.matcher(name).matches()) {
                throw places.problem(
                        "a label's name has up to 50 letters, digits, dots, dashes and underscores, unlike "
                                + Texts.quote(name));
            }
            fields.put(name, places.texts());
        });
        if (fields.size() > MOST) {
            throw section.problem("there can be " + MOST + " labels at most, inherited ones included");
        }
    }

    public int size() {
        return fields.size();
    }

    /** Each label's first field that holds a text, a number or a flag. Labels with none are left out. */
    public Map<String, String> in(JsonNode record) {
        JsonNode metadata = metadata(record);
        Map<String, String> labels = new LinkedHashMap<>();
        for (Map.Entry<String, List<String>> label : fields.entrySet()) {
            first(label.getValue(), record, metadata).ifPresent(value -> labels.put(label.getKey(), value));
        }
        JsonNode axes = (metadata.has("axes") ? metadata : record.path("query_metadata")).path("axes");
        if (!axes.isEmpty()) {
            addAxes(axes, labels);
        }
        return labels;
    }

    /** One label alone; empty also when there is no such label. */
    public Optional<String> valueOf(String name, JsonNode record) {
        return first(fields.getOrDefault(name, List.of()), record, metadata(record));
    }

    private static Optional<String> first(List<String> places, JsonNode record, JsonNode metadata) {
        for (String place : places) {
            boolean isPointer = place.startsWith("/");
            JsonNode own = isPointer ? record.at(place) : Field.valueIn(record, place);
            JsonNode value = isPointer || canLabel(own) ? own : Field.valueIn(metadata, place);
            if (canLabel(value)) {
                return Optional.of(shown(Texts.strip(value.asText())));
            }
        }
        return Optional.empty();
    }

    private static boolean canLabel(JsonNode value) {
        return value.isValueNode() && !value.isNull() && !Texts.isBlank(value.asText());
    }

    /** They are named by position, since names taken from records would have no bound. */
    private void addAxes(JsonNode axes, Map<String, String> labels) {
        List<String> values = axes.propertyStream()
                .filter(axis -> axis.getValue().isValueNode() && !Json.isEmpty(axis.getValue()))
                .sorted(Map.Entry.comparingByKey())
                .limit(MOST - fields.size())
                .map(axis -> axis.getKey() + ": " + Texts.strip(axis.getValue().asText()))
                .toList();
        for (int at = 0; at < values.size(); at++) {
            labels.putIfAbsent("axis_" + (at + 1), shown(values.get(at)));
        }
    }

    private static String shown(String text) {
        return Texts.abbreviate(Secrets.maskerFor(text).apply(text), LONGEST_VALUE);
    }

    /** A record's {@code metadata}, also where a table's cell holds it as text. */
    public static JsonNode metadata(JsonNode record) {
        JsonNode value = Field.valueIn(record, "metadata");
        return value.isTextual() && Json.read(value.textValue(), METADATA_DEPTH) instanceof JsonReading.Read read
                ? read.value()
                : value;
    }
}
