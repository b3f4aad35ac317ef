package io.taskgate.authoring.plan;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.authoring.model.Attempt;
import io.taskgate.authoring.model.Failure;
import io.taskgate.model.Hashing;
import io.taskgate.model.json.Json;
import io.taskgate.model.reply.ReplyException;
import io.taskgate.model.text.Names;
import io.taskgate.model.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a plan from a model's JSON. What the user has set is never read from it. */
final class PlanReader {
    private static final String DIFFICULTY = "difficulty";

    private PlanReader() {}

    static Outline outline(JsonNode json, Overrides given) throws ReplyException, Attempt.Abandoned {
        try {
            int size = given.size() != null ? given.size() : number(json, "size");
            if (size > Outline.LARGEST) {
                throw new Attempt.Abandoned(
                        Failure.Cause.BAD_REQUEST,
                        "The brief asks for " + Texts.count(size, "task") + ", and one run makes at most "
                                + Texts.number(Outline.LARGEST) + ". Set a smaller size");
            }
            return new Outline(
                    text(json, "title"),
                    text(json, "agent"),
                    text(json, "goal"),
                    text(json, "language"),
                    given.kind() != null ? given.kind() : Kind.of(text(json, "kind")),
                    size,
                    given.difficulty() != null ? given.difficulty() : Difficulty.of(text(json, DIFFICULTY)),
                    given.strictness() != null ? given.strictness() : Strictness.of(text(json, "strictness")));
        } catch (IllegalArgumentException wrong) {
            throw unreadable(wrong);
        }
    }

    static Plan plan(
            JsonNode json, Outline outline, Overrides given, List<String> tools, Brief brief, List<String> pinned)
            throws ReplyException {
        ArrayNode sources = Json.array().add(brief.text());
        brief.resources().forEach(resource -> sources.add(resource.name()).add(resource.text()));
        boolean conversation = outline.kind() == Kind.CHAT || outline.kind() == Kind.TOOL_CALLING;
        try {
            return new Plan(
                    Plan.VERSION,
                    outline,
                    requireNonNullElse(given.profile(), outline.kind().defaultProfile()),
                    axes(json, outline.difficulty(), given.axes()),
                    texts(json, "topics"),
                    texts(json, "guidelines"),
                    conversation && !Json.isEmpty(json.path("system_prompt")) ? text(json, "system_prompt") : "",
                    tools,
                    Hashing.shortHex(Json.write(sources)),
                    pinned);
        } catch (IllegalArgumentException wrong) {
            throw unreadable(wrong);
        }
    }

    /** A pinned setting changes only when the reply quotes the words of the feedback that ask for it. */
    static ObjectNode changes(ObjectNode reply, ObjectNode settings, List<String> pinned, String feedback)
            throws ReplyException {
        if (!(reply.path("changes") instanceof ObjectNode all)) {
            throw new ReplyException("The reply has no object named changes");
        }
        ObjectNode changes = Json.object();
        for (Map.Entry<String, JsonNode> change : all.properties()) {
            String name = change.getKey();
            if (!settings.has(name)) {
                throw new ReplyException("The plan has no setting " + Texts.quote(name));
            }
            String quoted = Names.normalise(reply.path("asked").path(name).asText(""));
            if (!pinned.contains(name)
                    || (!quoted.isEmpty() && Names.normalise(feedback).contains(quoted))) {
                changes.set(name, change.getValue());
            }
        }
        return changes;
    }

    /** Difficulty is an axis only when it is mixed, or when the user made it one. */
    private static List<Axis> axes(JsonNode json, Difficulty difficulty, @Nullable List<Axis> given) {
        List<Axis> axes = new ArrayList<>(
                given != null ? given : list(json, "axes").map(PlanReader::axis).toList());
        if (difficulty != Difficulty.MIXED) {
            axes.removeIf(axis -> given == null && axis.name().equals(DIFFICULTY));
        } else if (axes.stream().noneMatch(axis -> axis.name().equals(DIFFICULTY))) {
            axes.add(Axis.parse(DIFFICULTY + "=easy,medium,hard"));
        }
        return axes;
    }

    static Axis axis(JsonNode axis) {
        return new Axis(
                text(axis, "name"), list(axis, "values").map(PlanReader::value).toList());
    }

    private static Axis.Value value(JsonNode value) {
        return value.isObject()
                ? new Axis.Value(text(value, "name"), value.has("weight") ? number(value, "weight") : 1)
                : new Axis.Value(value.asText(""), 1);
    }

    private static Stream<JsonNode> list(JsonNode json, String key) {
        if (!json.path(key).isArray()) {
            throw new IllegalArgumentException(key + " is missing or not a list");
        }
        return json.path(key).valueStream();
    }

    private static List<String> texts(JsonNode json, String key) {
        if (list(json, key).anyMatch(item -> !item.isTextual() || Json.isEmpty(item))) {
            throw new IllegalArgumentException(key + " must be a list of texts, none of them empty");
        }
        return list(json, key)
                .map(item -> Texts.strip(item.asText()))
                .distinct()
                .toList();
    }

    private static String text(JsonNode json, String key) {
        JsonNode value = json.path(key);
        if (!value.isValueNode() || Json.isEmpty(value)) {
            throw new IllegalArgumentException(key + " is missing, empty or not text");
        }
        return Texts.strip(value.asText());
    }

    private static int number(JsonNode json, String key) {
        String digits = text(json, key);
        if (!digits.matches("\\d{1,9}")) {
            throw new IllegalArgumentException(key + " must be a whole number, not " + Texts.quote(digits));
        }
        return Integer.parseInt(digits);
    }

    private static ReplyException unreadable(IllegalArgumentException wrong) {
        return new ReplyException("The reply is not a usable plan: " + wrong.getMessage());
    }
}
