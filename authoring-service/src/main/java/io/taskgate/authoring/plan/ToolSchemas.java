package io.taskgate.authoring.plan;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.authoring.model.Attempt;
import io.taskgate.authoring.model.Failure;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import io.taskgate.model.text.Texts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds tool definitions, in OpenAI's, Anthropic's or MCP's spelling, and writes them in OpenAI's. */
final class ToolSchemas {
    private static final int DEEPEST = 100;
    private static final List<String> SCHEMA_KEYS = List.of("parameters", "input_schema", "inputSchema");

    /** A blank line, a comment or a fence. */
    private static final Pattern NO_VALUE = Pattern.compile("\\s*+(|//.*|#.*|```\\w*+\\s*+)");

    private static final Pattern OPENS_AS_JSON = Pattern.compile("\\s*+[\\[{]");

    private ToolSchemas() {}

    /** Those of every resource, and of the brief's own text. */
    static List<String> of(Brief brief) throws Attempt.Abandoned {
        Map<String, JsonNode> byName = new LinkedHashMap<>();
        List<String> texts = Stream.concat(brief.resources().stream().map(Resource::text), Stream.of(brief.text()))
                .toList();
        for (JsonNode tool : texts.stream().flatMap(text -> in(text).stream()).toList()) {
            String name = tool.at("/function/name").asText();
            JsonNode earlier = byName.put(name, tool);
            if (earlier != null && !earlier.equals(tool)) {
                throw new Attempt.Abandoned(
                        Failure.Cause.BAD_REQUEST,
                        "The tool " + Texts.quote(name) + " is defined in two different ways");
            }
        }
        return byName.values().stream().map(Json::write).toList();
    }

    /** Empty unless the text is a tool, a list of tools, an object with {@code tools}, or one tool on each line. */
    static List<JsonNode> in(String text) {
        String json = text.replaceFirst("^\uFEFF", "");
        List<JsonNode> whole = inOneValue(json);
        if (!whole.isEmpty()) {
            return whole;
        }
        List<JsonNode> tools = new ArrayList<>();
        for (String line :
                json.lines().filter(NO_VALUE.asMatchPredicate().negate()).toList()) {
            List<JsonNode> own = line.stripLeading().startsWith("{") ? inOneValue(line) : List.of();
            if (own.isEmpty()) {
                return List.of();
            }
            tools.addAll(own);
        }
        return tools;
    }

    /** A sentence for each resource that opens as JSON does, on why it gives no tools. */
    static String whyNone(Brief brief) {
        return brief.resources().stream()
                .filter(resource -> OPENS_AS_JSON.matcher(resource.text()).lookingAt())
                .map(resource -> "The resource " + resource.name()
                        + (Json.read(resource.text(), DEEPEST) instanceof JsonReading.Unreadable broken
                                ? " is not JSON: " + broken.problem()
                                : " holds something other than tools")
                        + ". ")
                .collect(joining());
    }

    private static List<JsonNode> inOneValue(String text) {
        if (!(Json.read(text, DEEPEST) instanceof JsonReading.Read read)) {
            return List.of();
        }
        JsonNode value = read.value().path("tools").isArray() ? read.value().path("tools") : read.value();
        List<JsonNode> entries = value.isArray() ? value.valueStream().toList() : List.of(value);
        List<JsonNode> functions = entries.stream()
                .map(entry -> entry.path("function").isObject() ? entry.path("function") : entry)
                .toList();
        boolean tools =
                functions.stream().allMatch(function -> function.path("name").isTextual())
                        && (!functions.equals(entries)
                                || functions.stream()
                                        .anyMatch(function -> schema(function).isPresent()));
        return tools ? functions.stream().map(ToolSchemas::spelt).toList() : List.of();
    }

    private static Optional<JsonNode> schema(JsonNode function) {
        return SCHEMA_KEYS.stream()
                .map(function::path)
                .filter(JsonNode::isObject)
                .findFirst();
    }

    private static JsonNode spelt(JsonNode given) {
        ObjectNode tool = Json.object().put("type", "function");
        ObjectNode function = tool.putObject("function");
        Stream.of("name", "description", "strict").filter(given::has).forEach(key -> function.set(key, given.get(key)));
        schema(given).ifPresent(schema -> function.set("parameters", schema));
        return tool;
    }
}
