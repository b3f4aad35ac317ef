package io.taskgate.validator.rules;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.BundleContext;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Roles;
import io.taskgate.model.record.Conversation;
import io.taskgate.model.record.Format;
import io.taskgate.model.record.Part;
import io.taskgate.model.record.Turn;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

final class BundleRecord implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("bundle-record", Category.JSON_STRUCTURE)
            .finds(
                    "A record that breaks the rules of its bundle or objective: content that is no list of parts, a role or part of another"
                            + " objective, an unknown toolset, calls and results without their ids, no chosen or no rejected candidate, or no `reference`."
                            + " An unknown key only warns, since the format's published schemas were not available.")
            .why("The bundle's consumers validate against these.")
            .example("rft: {\"messages\": […]}", "rft: {\"messages\": […], \"reference\": {\"answer\": \"7\"}}")
            .advice("Correct the record, or list its shard under the right objective.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new BundleRecord());

    private static final Set<String> KEYS = Set.of("messages", "id", "toolset_id", "metadata");
    private static final Set<String> PART_TYPES =
            Set.of("text", "reasoning", "json", "image", "audio", "video", "document", "tool_call", "tool_result");

    @Override
    public void check(Subject subject, Findings findings) {
        if (subject.record().format() != Format.BUNDLE) {
            return;
        }
        Conversation conversation = subject.conversation();
        BiConsumer<String, String> report = (path, issue) -> findings.add(Remedy.UNFIXABLE, path, issue);
        List<String> roles = conversation.objective() == Conversation.Objective.PRETRAINING
                ? List.of(Roles.SYSTEM, Roles.USER, Roles.DOCUMENT)
                : List.of(Roles.SYSTEM, Roles.USER, Roles.ASSISTANT, Roles.TOOL);
        conversation.allTurns().stream()
                .filter(turn -> !turn.role().isAbsent())
                .forEach(turn -> checkTurn(turn, roles, report));
        for (List<Turn> thread : conversation.threads()) {
            Map<String, String> names = new HashMap<>();
            thread.stream()
                    .flatMap(turn -> turn.parts(Part.Call.class).stream())
                    .filter(call ->
                            call.id() != null && names.putIfAbsent(call.id(), String.valueOf(call.name())) != null)
                    .forEach(call -> report.accept(
                            call.path(), "The call_id " + Texts.quote(String.valueOf(call.id())) + " is used twice"));
            thread.stream()
                    .flatMap(turn -> turn.parts(Part.Result.class).stream())
                    .filter(result -> result.name() != null
                            && !result.name().equals(names.getOrDefault(result.callId(), result.name())))
                    .forEach(result ->
                            report.accept(result.field().path(), "A result names another tool than its call does"));
        }
        BundleContext bundle = subject.record().context().bundle();
        if (bundle != null && bundle.toolsetId() != null && bundle.tools() == null) {
            report.accept("/toolset_id", "The bundle has no toolset " + Texts.quote(bundle.toolsetId()));
        } else if (bundle != null
                && conversation.tools().list().isEmpty()
                && !conversation.calls().isEmpty()) {
            report.accept(
                    conversation.calls().get(0).path(),
                    "The record calls a tool, but no toolset with tools is in force");
        }
        String own = checkObjective(subject, report);
        subject.record()
                .root()
                .propertyStream()
                .map(Map.Entry::getKey)
                .filter(key -> !KEYS.contains(key) && !key.equals(own))
                .forEach(key -> findings.add(
                        Remedy.WARNING,
                        Json.pointer("", key),
                        "The key " + Texts.quote(key) + " is not one of this objective's"));
    }

    /** Returns the key that only this objective has. */
    private static String checkObjective(Subject subject, BiConsumer<String, String> report) {
        Conversation conversation = subject.conversation();
        if (conversation.objective() == Conversation.Objective.PREFERENCE) {
            Stream.of(Conversation.Candidate.CHOSEN, Conversation.Candidate.REJECTED)
                    .filter(label -> conversation.candidates().stream()
                            .noneMatch(candidate -> candidate.label().equals(label)))
                    .forEach(label -> report.accept("/candidates", "No candidate is labelled " + label));
            return "candidates";
        }
        if (conversation.objective() != Conversation.Objective.SUPERVISED
                && subject.record().turnList().value().isEmpty()) {
            report.accept("/messages", "The record has no messages");
        }
        if (conversation.objective() != Conversation.Objective.PROMPT_ONLY) {
            return "";
        }
        JsonNode reference = subject.record().root().path("reference");
        if (!reference.isObject() || reference.isEmpty()) {
            report.accept("/reference", "An rft record needs a reference object for its grader");
        }
        return "reference";
    }

    private static void checkTurn(Turn turn, List<String> roles, BiConsumer<String, String> report) {
        if (turn.usualRole() != null && !roles.contains(turn.usualRole())) {
            report.accept(
                    turn.role().path(),
                    turn.label() + " has the role " + turn.usualRole() + "; this objective allows "
                            + String.join(", ", roles));
        }
        JsonNode parts = turn.content().value();
        if (!parts.isArray()) {
            report.accept(
                    turn.content().path(),
                    turn.label() + "'s content is " + Json.typeOf(parts) + ", not a list of parts");
        }
        for (int i = 0; parts.isArray() && i < parts.size(); i++) {
            JsonNode part = parts.get(i);
            String type = part.path("type").asText("");
            List<String> needed = switch (type) {
                case "text", "reasoning" -> List.of("text");
                case "json" -> List.of("data");
                case "tool_call" -> List.of("name", "call_id", "arguments");
                case "tool_result" -> List.of("name", "call_id", "result");
                default -> List.of();
            };
            String path = turn.content().path() + "/" + i;
            String missing = needed.stream().filter(key -> !part.has(key)).collect(joining(", "));
            boolean misplaced = (type.equals("tool_call") && !turn.is(Roles.ASSISTANT))
                    || (type.equals("tool_result") && !turn.is(Roles.TOOL));
            if (!missing.isEmpty()) {
                report.accept(path, turn.label() + "'s " + type + " part lacks " + missing);
            } else if (misplaced || (!type.isEmpty() && !PART_TYPES.contains(type))) {
                report.accept(path, turn.label() + " may not hold a part of type " + Texts.quote(type));
            } else if (type.equals("tool_call") && part.get("arguments").isTextual()) {
                report.accept(
                        path + "/arguments", turn.label() + "'s call has a string for its arguments, not an object");
            }
        }
    }
}
