package io.taskgate.model.profile;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.text.PhraseMatcher;
import io.taskgate.model.text.Texts;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a coding task consists of, from a profile's {@code task} section. Rules, fixes and prompts all read it.
 *
 * @param chatter phrases by which a short text beside the answer is known to be about it, and not part of it
 * @param requirementLabels for each field of a requirement, the labels that stand for it in Markdown; the first two
 *     fields are its id and its description
 */
public record TaskShape(
        Map<String, FieldType> fields,
        Map<String, Setting> defaults,
        int turns,
        Markup markup,
        PhraseMatcher chatter,
        Map<String, AnswerPart> answer,
        Map<String, List<String>> requirementLabels) {
    public static final String CONVERSATIONS = "conversations";

    private static final int LONGEST_CHATTER = 300;

    /** The JSON types that a top-level field may have. */
    public enum FieldType {
        TEXT("text", JsonNode::isTextual),
        TEXT_OR_NUMBER("text or a number", value -> value.isTextual() || value.isNumber()),
        TEXT_LIST(
                "a list of text",
                value -> value.isArray() && value.valueStream().allMatch(JsonNode::isTextual)),
        LIST("a list", JsonNode::isArray),
        ANY("anything", value -> true);

        private final String description;

        @SuppressWarnings("ImmutableEnumChecker")
        private final Predicate<JsonNode> test;

        FieldType(String description, Predicate<JsonNode> test) {
            this.description = description;
            this.test = test;
        }

        public boolean fits(JsonNode value) {
            return test.test(value);
        }

        public String description() {
            return description;
        }
    }

    /** What a part of the structured answer holds. */
    public enum PartKind {
        TEXT,
        CODE,
        LIST,
        REQUIREMENTS
    }

    /** One key of the structured answer, and the Markdown headings that stand for it beside the key itself. */
    public record AnswerPart(String key, PartKind kind, List<String> headings) {}

    /** Whether a text beside the answer may be dropped: it is short, and speaks of the answer or only leads in to it. */
    public boolean isChatter(String text) {
        return Texts.isBlank(text)
                || (text.length() <= LONGEST_CHATTER
                        && (!chatter.findAll(text).isEmpty() || text.matches("[^.\\n]*:")));
    }

    /** The role of a turn, counted from 1. */
    public String roleOf(int turn) {
        return turn % 2 == 1 ? Roles.USER : Roles.ASSISTANT;
    }

    /** A follow-up turn with exactly this content. */
    public ObjectNode followUp(int turn, String content) {
        ObjectNode node = Json.object().put("role", roleOf(turn));
        if (roleOf(turn).equals(Roles.ASSISTANT)) {
            node.put("reasoning", markup.emptyThink());
        }
        return node.put("content", content);
    }

    static TaskShape from(Setting task) {
        task.allowOnly(
                List.of(
                        "fields",
                        "defaults",
                        "turns",
                        "thinking_prefix",
                        "no_thinking_prefix",
                        "think_tags",
                        "chatter",
                        "answer",
                        "requirement"),
                "key");
        Map<String, FieldType> fields = each(task.get("fields"), (key, type) -> constant(type, FieldType.values()));
        if (fields.get(CONVERSATIONS) != FieldType.LIST) {
            throw task.get("fields").problem("fields must keep " + CONVERSATIONS + ": list");
        }
        int turns = task.get("turns").number(2);
        if (turns % 2 == 1) {
            throw task.get("turns").problem("turns must be even, so that the last turn is an answer");
        }
        if (task.get("requirement").members().size() < 2) {
            throw task.get("requirement").problem("requirement needs at least an id and a description");
        }
        return new TaskShape(
                fields,
                task.get("defaults").allowOnly(fields.keySet(), "field").members(),
                turns,
                new Markup(task),
                new PhraseMatcher(task.get("chatter").texts()),
                each(task.get("answer"), TaskShape::part),
                each(task.get("requirement"), (key, labels) -> labels.texts()));
    }

    private static AnswerPart part(String key, Setting part) {
        if (part.isScalar()) {
            return new AnswerPart(key, constant(part, PartKind.values()), List.of());
        }
        part.allowOnly(List.of("kind", "headings"), "key");
        return new AnswerPart(
                key,
                constant(part.get("kind"), PartKind.values()),
                part.get("headings").texts());
    }

    private static <T> Map<String, T> each(Setting map, BiFunction<String, Setting, T> read) {
        Map<String, T> values = new LinkedHashMap<>();
        map.members().forEach((key, member) -> values.put(key, read.apply(key, member)));
        return Collections.unmodifiableMap(values);
    }

    private static <E extends Enum<E>> E constant(Setting setting, E[] constants) {
        List<String> names = Stream.of(constants)
                .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        return constants[names.indexOf(setting.oneOf(names))];
    }
}
