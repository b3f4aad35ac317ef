package io.taskgate.model.record;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import io.taskgate.model.profile.Roles;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads turns from message objects and from columns of text. */
record TurnReader(Reading reading, boolean codingTask) {
    private static final List<String> REASONING_KEYS = List.of("reasoning", "reasoning_content", "thinking");
    private static final List<String> MASK_KEYS = List.of("weight", "loss_weight", "loss", "train", "training");

    static boolean isMessage(JsonNode value) {
        return value.has("role") || (value.has("from") && value.has("value"));
    }

    static boolean isMessageList(JsonNode value) {
        return value.isArray() && isMessage(value.path(0));
    }

    /** The turns of a field that must be a list of them. {@code owner} goes into their labels, unless it is empty. */
    List<Turn> list(Field field, String owner) {
        JsonNode list = codingTask ? field.value() : reading.decoded(field, JsonNode::isArray);
        if (!list.isArray()) {
            reading.wrongType(field.path(), field.name(), list, "a list of turns");
            return List.of();
        }
        return list(list, field.path(), owner);
    }

    List<Turn> list(JsonNode list, String path, String owner) {
        List<Turn> turns = new ArrayList<>(list.size());
        boolean firstHasRole = list.path(0).has("role");
        for (int i = 0; i < list.size(); i++) {
            JsonNode message = list.get(i);
            if (!codingTask && message.has("role") != firstHasRole && isMessage(message) && isMessage(list.get(0))) {
                reading.flaw(
                        path + "/" + i,
                        "Turn " + (i + 1)
                                + " and turn 1 differ in their keys: one has role and content, the other from and value");
            }
            String label = owner.isEmpty() ? "Turn " + (i + 1) : "Turn " + (i + 1) + " of " + owner;
            turns.add(message(i + 1, label, message, Pointers.of(path, Integer.toString(i)), null));
        }
        return turns;
    }

    /** The turns of a column that may be text, one message or a list of messages; none when it is absent. */
    List<Turn> column(Field field, String speaker) {
        if (field.value().isMissingNode()) {
            return List.of();
        }
        JsonNode value = reading.decoded(
                field, spelt -> isMessageList(spelt) && spelt.get(0).has("content"));
        if (isMessageList(value) || (value.isArray() && value.isEmpty())) {
            return list(value, field.path(), field.name());
        }
        String label = "The " + field.name() + (field.name().matches("chosen|rejected") ? " answer" : "");
        return List.of(
                isMessage(value) ? message(1, label, value, field.path(), speaker) : text(label, speaker, field));
    }

    /** A turn whose role is implied, made of one or more fields of text. */
    Turn text(String label, String speaker, Field content, Field... more) {
        List<Part> parts = new ArrayList<>();
        if (PartReader.isPartList(content.value())) {
            new PartReader(reading).addAll(content, speaker.equals(Roles.ASSISTANT), parts);
        } else {
            addText(content, speaker, parts);
        }
        Stream.of(more)
                .filter(field -> !Json.isEmpty(field.value()))
                .forEach(field -> parts.add(new Part.Text(field, false)));
        Field none = Field.exact(MissingNode.getInstance(), content.path(), "role");
        return new Turn(
                1,
                label,
                content.path(),
                content.value(),
                none,
                content,
                none,
                speaker,
                speaker,
                parts,
                isTrainedByDefault(speaker));
    }

    /** {@code implied} is the role of a message that gives none, where its place leaves no doubt. */
    Turn message(int number, String label, JsonNode node, String path, @Nullable String implied) {
        boolean shareGpt = !codingTask && !node.has("role") && (node.has("from") || node.has("value"));
        Field role = Field.find(node, path, shareGpt ? "from" : "role");
        Field content = Field.find(node, path, shareGpt && !node.has("content") ? "value" : "content");
        Field reasoning = codingTask
                ? Field.find(node, path, REASONING_KEYS.get(0))
                : Field.exact(node, path, reasoningKey(node));
        String name = role.isAbsent() ? implied : reading.roles.resolve(role.value());
        String speaker = name == null ? null : Roles.speakerOf(name);
        List<Part> parts = new ArrayList<>(2);
        if (!node.isObject()) {
            reading.wrongType(path, label, node, "an object with a role and content");
        } else {
            if (!Json.isEmpty(reasoning.value())) {
                parts.add(new Part.Text(reasoning, true));
            }
            addContent(node, content, name == null ? "" : name, shareGpt, parts);
            new CallReader(reading).addListed(node, path, parts);
        }
        String usual = shareGpt && name != null ? Roles.inShareGpt(name) : name;
        return new Turn(
                number,
                label,
                path,
                node,
                role,
                content,
                reasoning,
                usual,
                speaker,
                parts,
                isTrained(node, path, speaker));
    }

    private static String reasoningKey(JsonNode message) {
        for (String key : REASONING_KEYS) {
            if (message.hasNonNull(key)) {
                return key;
            }
        }
        return REASONING_KEYS.get(0);
    }

    private void addContent(JsonNode message, Field content, String role, boolean shareGpt, List<Part> parts) {
        String speaker = Roles.speakerOf(role);
        JsonNode value = content.value();
        if (value.isTextual() && speaker.equals(role) && !speaker.equals(Roles.TOOL)) {
            addText(content, speaker, parts);
        } else if (speaker.equals(Roles.TOOL)
                && !value.path(0).path("type").asText("").equals("tool_result")) {
            boolean textParts =
                    value.isArray() && value.path(0).path("type").asText("").equals("text");
            parts.add(new Part.Result(
                    textParts && value.size() == 1
                            ? Field.exact(
                                    value.get(0),
                                    content.path() + "/0",
                                    value.get(0).has("text") ? "text" : "value")
                            : content,
                    Reading.label(message.path("tool_call_id")),
                    Reading.label(message.path("name")),
                    textParts,
                    shareGpt || role.equals("observation")));
        } else if (speaker.equals(Roles.ASSISTANT) && !role.equals(Roles.ASSISTANT) && !Json.isEmpty(value)) {
            new CallReader(reading).addWhole(content, parts);
        } else if ((value.isArray() && value.isEmpty()) || PartReader.isPartList(value)) {
            new PartReader(reading).addAll(content, speaker.equals(Roles.ASSISTANT), parts);
        } else if (value.path("type").asText("").equals("text") && value.has("text")) {
            reading.flaw(content.path(), "The content is one part, not a list of parts");
            parts.add(new Part.Text(Field.exact(value, content.path(), "text"), false));
        } else if (!content.isAbsent()) {
            addText(content, speaker, parts);
        } else if (message.hasNonNull("refusal")) {
            parts.add(
                    new Part.Text(Field.exact(message, content.path().replaceFirst("/[^/]*$", ""), "refusal"), false));
        }
    }

    private void addText(Field content, String speaker, List<Part> parts) {
        parts.add(new Part.Text(content, false));
        if (speaker.equals(Roles.ASSISTANT) && !codingTask) {
            new CallReader(reading).addInline(content, parts);
        }
    }

    private boolean isTrained(JsonNode message, String path, @Nullable String speaker) {
        for (int i = 0; message.size() > 2 && i < MASK_KEYS.size(); i++) {
            JsonNode flag = message.path(MASK_KEYS.get(i));
            if (flag.isTextual()
                    && flag.textValue().matches("(?i)true|false|[01](\\.0)?")
                    && Json.read(flag.textValue().toLowerCase(Locale.ROOT), 0) instanceof JsonReading.Read spelt) {
                flag = spelt.value();
                reading.encoded.add(new Conversation.Encoded(Field.exact(message, path, MASK_KEYS.get(i)), flag));
            }
            if (flag.isNumber() || flag.isBoolean()) {
                return flag.isNumber() ? flag.doubleValue() > 0 : flag.booleanValue();
            }
        }
        JsonNode parts = message.path("content");
        boolean partsMasked = parts.isArray()
                && !parts.isEmpty()
                && parts.valueStream()
                        .allMatch(part -> part.path("loss_weight").asDouble(1) == 0 && part.hasNonNull("loss_weight"));
        return !partsMasked && isTrainedByDefault(speaker);
    }

    private static boolean isTrainedByDefault(@Nullable String speaker) {
        return Roles.ASSISTANT.equals(speaker) || Roles.DOCUMENT.equals(speaker);
    }
}
