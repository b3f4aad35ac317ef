package io.taskgate.validator.rules;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Roles;
import io.taskgate.model.record.Conversation;
import io.taskgate.model.record.Edits;
import io.taskgate.model.record.Format;
import io.taskgate.model.record.JsonSlot;
import io.taskgate.model.record.Part;
import io.taskgate.model.record.Tools;
import io.taskgate.model.record.Turn;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

final class OpenAiMessage implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("openai-message", Category.TRAINER_REQUIREMENTS)
            .finds(
                    "What OpenAI's fine-tuning files do not allow: unknown keys in a message, a `weight` other than 0 or 1 or outside assistant"
                            + " turns, parts other than text and images, calls and results without ids, tools not wrapped as functions or oddly named,"
                            + " and a preference output that is not one assistant message.")
            .why("The upload is refused, often with no line number.")
            .example(
                    "{\"role\": \"tool\", \"content\": \"12:04\"}",
                    "{\"role\": \"tool\", \"tool_call_id\": \"call_1\", \"content\": \"12:04\"}")
            .advice("`taskgate convert --to messages` writes ids, weights and tools in OpenAI's spelling.")
            .parameter("keys", "The keys that a message may have")
            .parameter("part_types", "The types that a part may have")
            .parameter("tool_name_pattern", "A regular expression for a tool's whole name")
            .forAnyProfile(OpenAiMessage::new);

    private final List<String> keys;
    private final List<String> partTypes;
    private final Pattern toolName;

    private OpenAiMessage(RuleSettings settings) {
        keys = settings.get("keys").texts();
        partTypes = settings.get("part_types").texts();
        toolName = settings.get("tool_name_pattern").pattern(0);
    }

    @Override
    public void check(Subject subject, Findings findings) {
        if (subject.record().format() != Format.MESSAGES && subject.record().format() != Format.OPENAI_PREFERENCE) {
            return;
        }
        BiConsumer<String, String> report = (path, issue) -> findings.add(Remedy.UNFIXABLE, path, issue);
        Conversation conversation = subject.conversation();
        conversation.allTurns().stream()
                .filter(turn -> turn.node().isObject())
                .forEach(turn -> checkTurn(turn, report));
        JsonNode parallel = subject.record().root().path("parallel_tool_calls");
        if (!parallel.isMissingNode() && !parallel.isBoolean() && !parallel.isNull()) {
            report.accept(
                    "/parallel_tool_calls", "parallel_tool_calls is " + Json.typeOf(parallel) + ", not true or false");
        }
        JsonSlot declared = conversation.tools().slot();
        for (Tools.Tool tool :
                declared == null ? List.<Tools.Tool>of() : conversation.tools().list()) {
            if (!toolName.matcher(tool.name()).matches()) {
                report.accept(tool.path(), "The tool name " + Texts.quote(tool.name()) + " does not match " + toolName);
            }
        }
        if (declared != null
                && declared.field().name().equals("tools")
                && !declared.value().valueStream().allMatch(OpenAiMessage::isFunction)) {
            report.accept(declared.path(), "Each tool must be {\"type\": \"function\", \"function\": {…}}");
        }
        for (Conversation.Candidate candidate : conversation.candidates()) {
            if (candidate.turns().size() > 1
                    || (candidate.turns().size() == 1
                            && !candidate.turns().get(0).path().endsWith("/0"))) {
                report.accept(
                        candidate.path(),
                        "The " + candidate.label() + " output must be a list of one assistant message");
            }
        }
    }

    private void checkTurn(Turn turn, BiConsumer<String, String> report) {
        JsonNode message = turn.node();
        message.propertyStream()
                .map(Map.Entry::getKey)
                .filter(key -> !keys.contains(key)
                        && !key.equals(turn.role().key())
                        && !(key.equals(turn.content().key()) && turn.content().isMisspelt()))
                .forEach(key -> report.accept(
                        Json.pointer(turn.path(), key), turn.label() + " has the key " + Texts.quote(key)));
        JsonNode weight = message.path("weight");
        if (message.hasNonNull("weight")
                && !(turn.is(Roles.ASSISTANT) && weight.asText().matches("[01]") && weight.isNumber())) {
            report.accept(
                    turn.path() + "/weight",
                    turn.label() + " has the weight " + Json.write(weight)
                            + "; only an assistant turn may have one, 0 or 1");
        }
        for (JsonNode part :
                turn.content().value().isArray() && Edits.nonText(turn).isEmpty()
                        ? turn.content().value()
                        : Json.array()) {
            String type = part.path("type").asText();
            if (!partTypes.contains(type)
                    || !part.has(type)
                    || (type.equals("image_url") && !part.get(type).has("url"))
                    || turn.is(Roles.TOOL)
                    || (!type.equals("text") && !turn.is(Roles.USER))) {
                report.accept(
                        turn.content().path(),
                        turn.label() + " has a part of type " + Texts.quote(type)
                                + " in a form or place that is not allowed");
            }
        }
        Set<String> ids = new HashSet<>();
        for (Part.Call call : turn.parts(Part.Call.class)) {
            if (call.id() != null && !ids.add(call.id())) {
                report.accept(call.path(), turn.label() + " has two calls with the id " + Texts.quote(call.id()));
            }
            if (call.style() == Part.Call.Style.LISTED
                    && call.node().isObject()
                    && (call.id() == null || !isFunction(call.node()))) {
                report.accept(call.path(), turn.label() + "'s call needs an id, \"type\": \"function\" and a function");
            }
        }
        String needed = Roles.TOOL.equals(turn.usualRole())
                ? "tool_call_id"
                : "function".equals(turn.usualRole()) ? "name" : "";
        if (!needed.isEmpty() && Json.isEmpty(message.path(needed))) {
            report.accept(turn.path(), turn.label() + " is a result with no " + needed);
        }
    }

    private static boolean isFunction(JsonNode node) {
        return node.path("type").asText().equals("function")
                && node.path("function").isObject();
    }
}
