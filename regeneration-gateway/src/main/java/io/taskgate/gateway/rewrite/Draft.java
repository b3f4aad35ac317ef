package io.taskgate.gateway.rewrite;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.taskgate.model.BundleContext;
import io.taskgate.model.Payload;
import io.taskgate.model.RecordContext;
import io.taskgate.model.coding.CodingTask;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.TaskShape;
import io.taskgate.model.record.Field;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.tokens.ChatMl;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The record that failed, read as far as it can be.
 *
 * @param readable all that could be read, of which the last part may be incomplete when the record is not whole
 * @param whole whether the text has exactly one reading as JSON
 */
record Draft(String text, ObjectNode readable, boolean whole, Profile profile, RecordContext context, int maxDepth) {
    /** A string or a number that is seen to end. */
    private static final String SCALAR =
            "(\"(?:[^\"\\\\\\n]++|\\\\.){0,200}+\"|'[^'\\n]*+'|“[^”\\n]*+”|[-+.\\deE]++(?!\\s*+\\z))"
                    + "(?=\\s*+(?:,\\s*+[\"'“]|,?\\s*+(?:\\}|\\z))|\\h*+\\R)";

    private static final Pattern INLINE_MEDIA = Pattern.compile("\\A(data:[\\w/.+-]++;base64,)[\\w+/=-]++\\z");

    static Draft read(Payload payload, Profile profile, RecordContext context, int maxDepth) {
        String text = requireNonNullElse(payload.json(), "");
        JsonReading reading = Json.read(text, maxDepth);
        JsonNode value =
                reading instanceof JsonReading.Read read ? read.value() : ((JsonReading.Unreadable) reading).salvage();
        ObjectNode root = TaskRecord.objectIn(value.isArray() ? value.path(0) : value);
        boolean whole = root != null && reading instanceof JsonReading.Read;
        return new Draft(text, root == null ? Json.object() : root, whole, profile, context, maxDepth);
    }

    /** Only for a profile that has a {@code task} section. */
    TaskShape shape() {
        return profile.task().orElseThrow();
    }

    TaskRecord view() {
        return viewOf(readable);
    }

    TaskRecord viewOf(ObjectNode record) {
        return new TaskRecord(record, profile, context, maxDepth);
    }

    /**
     * A copy of the top-level fields that are known to be complete.
     *
     * @param sought fields to look for also behind the fault of a broken record
     */
    ObjectNode fields(Collection<String> sought) {
        ObjectNode fields = readable.deepCopy();
        if (whole) {
            return fields;
        }
        readable.propertyStream()
                .reduce((earlier, later) -> later)
                .filter(last -> !isFollowedByComma(last.getKey(), last.getValue()))
                .ifPresent(last -> fields.remove(last.getKey()));
        for (String name : sought) {
            if (Field.find(fields, "", name).isAbsent()) {
                scalarInText(name).ifPresent(value -> fields.set(name, value));
            }
        }
        return fields;
    }

    /** Whether the text has this key, also where it cannot be read as JSON. */
    boolean mentions(String name) {
        return Pattern.compile(keyPattern(name)).matcher(text).find();
    }

    long tokens(String words) {
        return profile.tokenizer().count(new ChatMl.Segment(words, false, false));
    }

    /** The record with what its bundle adds. Inline media is long and says nothing, unless it must be copied. */
    String forPrompt(boolean withMedia) {
        BundleContext bundle = context.bundle();
        String record = whole ? indented(withMedia) : text;
        return bundle == null
                ? record
                : record + beside("bundle.tools", bundle.tools()) + beside("bundle.system", bundle.system());
    }

    private String beside(String phrase, @Nullable String json) {
        return json == null
                ? ""
                : "\n\n" + Prompts.phrase(phrase) + "\n"
                        + (Json.read(json, maxDepth) instanceof JsonReading.Read read
                                ? Json.write(read.value())
                                : json);
    }

    /** The record as a model reads it best: the first answer is an object, not JSON escaped inside a string. */
    private String indented(boolean withMedia) {
        TaskRecord copy = viewOf(readable.deepCopy());
        if (profile.task().isPresent()) {
            copy.codingTask().answer().ifPresent(parts -> {
                Field content = copy.turns().get(CodingTask.OPENING_TURNS - 1).content();
                ((ObjectNode) content.parent()).set(content.key(), parts);
            });
        }
        return Json.writeIndented(
                withMedia
                        ? copy.root()
                        : Json.mapStrings(
                                copy.root(), each -> INLINE_MEDIA.matcher(each).replaceFirst("$1...")));
    }

    /** A key in any quotes and with any separators, and its colon. One escaped inside a string does not match. */
    static String keyPattern(String name) {
        String words = Stream.of(name.split("[ _-]", -1)).map(Pattern::quote).collect(joining("\\\\?[ _-]?"));
        return "(?<!\\\\)[\"'“](?i:" + words + ")[\"'”]\\s*+:\\s*+";
    }

    private boolean isFollowedByComma(String key, JsonNode value) {
        String member = Json.write(TextNode.valueOf(key)) + ":" + Json.write(value) + ",";
        return text.replaceAll("\\s+", "").contains(member.replaceAll("\\s+", ""));
    }

    /** Of two different values neither is taken, since choosing would be a guess. */
    private Optional<JsonNode> scalarInText(String name) {
        List<String> values = Pattern.compile(keyPattern(name) + SCALAR)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .distinct()
                .limit(2)
                .toList();
        return values.size() == 1
                        && Json.read("{\"v\":" + values.get(0) + "}", maxDepth) instanceof JsonReading.Read read
                ? Optional.of(read.value().path("v"))
                : Optional.empty();
    }
}
