package io.taskgate.model.record;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.taskgate.model.BundleContext;
import io.taskgate.model.RecordContext;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.Roles;
import io.taskgate.model.profile.TaskShape;
import io.taskgate.model.record.Conversation.Candidate;
import io.taskgate.model.record.Conversation.Objective;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the turns, candidates and tools of one record, wherever its format keeps them. */
final class ConversationReader {
    private static final List<String> MEDIA = List.of("image", "video", "audio");
    private static final List<String> MEDIA_LISTS = List.of("images", "videos", "audios");

    private final Columns columns;
    private final Reading reading;
    private final TurnReader reader;
    private final @Nullable BundleContext bundle;
    private final List<Turn> turns = new ArrayList<>();
    private final List<Candidate> candidates = new ArrayList<>(0);
    private Objective objective = Objective.SUPERVISED;
    private Tools tools = Tools.NONE;
    private @Nullable Boolean desirable;

    ConversationReader(Columns columns, Profile profile, RecordContext context, int maxDepth) {
        this.columns = columns;
        this.reading = new Reading(profile.roles(), maxDepth, context);
        this.reader = new TurnReader(reading, profile.task().isPresent());
        this.bundle = context.bundle();
    }

    Conversation read(Format format) {

        if (format != Format.CODING_TASK
                && format != Format.UNKNOWN
                && format != Format.HARBOR
                && columns.holdWholeColumns()) {
            reading.flaw(
                    "",
                    "The record holds whole columns, not one row; with pandas, save the table with orient=\"records\"");
            return conversation(Map.of());
        }
        switch (format) {
            case CODING_TASK -> turns.addAll(reader.list(columns.take(TaskShape.CONVERSATIONS), ""));
            case MESSAGES, SHAREGPT, ALPACA, PROMPT_COMPLETION -> plain(columns, format, true);
            case TEXT -> text();
            case UNPAIRED -> unpaired();
            case TRL_PREFERENCE, SHAREGPT_PREFERENCE, ALPACA_PREFERENCE -> paired();
            case OPENAI_PREFERENCE -> openAiPaired();
            case SOURCE_BACKED -> logged();
            case BUNDLE -> bundled();
            case RUBRIC -> graded();
            case HARBOR -> instructions();
            case UNKNOWN -> {}
        }

        Map<String, Field> media = reader.codingTask() ? Map.of() : media();
        Conversation read = conversation(media);
        if (tools.list().isEmpty() && !read.calls().isEmpty()) {
            Tools inPrompt = new ToolReader(reading).fromSystemPrompt(turns);
            tools = inPrompt.list().isEmpty() ? tools : inPrompt;
            return conversation(media);
        }
        return read;
    }

    private Conversation conversation(Map<String, Field> media) {
        return new Conversation(
                objective, turns, candidates, tools, desirable, media, columns.taken(), reading.encoded, reading.flaws);
    }

    private void plain(Columns from, Format layout, boolean withAnswer) {
        List<Turn> own = new ArrayList<>();
        if (layout == Format.MESSAGES || layout == Format.SHAREGPT || layout == Format.BUNDLE) {
            own.addAll(reader.list(
                    layout == Format.SHAREGPT ? from.take(Columns.CONVERSATIONS) : from.take("messages"), ""));
        } else if (layout == Format.ALPACA || from.hasAny(Columns.PROMPT)) {
            own.addAll(history(from.take("history")));
            Field prompt = layout == Format.ALPACA ? from.take("instruction") : from.take(Columns.PROMPT);
            boolean hasInput = Columns.INPUT.stream()
                    .anyMatch(name -> !name.equals(prompt.key())
                            && (from.peek(name).isValueNode()
                                    || (layout == Format.ALPACA && name.equals("input") && from.has(name))));
            own.addAll(
                    hasInput && !prompt.value().isArray()
                            ? List.of(reader.text("The " + prompt.name(), Roles.USER, prompt, from.take(Columns.INPUT)))
                            : reader.column(prompt, Roles.USER));
            if (withAnswer) {
                own.addAll(reader.column(
                        from.take(layout == Format.ALPACA ? Columns.OUTPUT : Columns.COMPLETION), Roles.ASSISTANT));
            }
        }
        if (from.hasAny(Columns.SYSTEM) && (own.isEmpty() || !own.get(0).is(Roles.SYSTEM))) {
            Field system = from.take(Columns.SYSTEM);
            if (!Json.isEmpty(system.value())) {
                turns.add(reader.text("The system prompt", Roles.SYSTEM, system));
            }
        }
        turns.addAll(own);
        if (from.hasAny(Columns.TOOLS)) {
            tools = new ToolReader(reading).fromColumn(from.take(Columns.TOOLS));
        }
    }

    private List<Turn> history(Field field) {
        JsonNode pairs = reading.decoded(field, JsonNode::isArray);
        if (Json.isEmpty(pairs) || TurnReader.isMessageList(pairs)) {
            return Json.isEmpty(pairs) ? List.of() : reader.list(pairs, field.path(), field.name());
        }
        if (!pairs.isArray() || !pairs.valueStream().allMatch(pair -> pair.isArray() && pair.size() == 2)) {
            reading.flaw(field.path(), "history is not a list of pairs of a question and an answer");
            return List.of();
        }
        List<Turn> earlier = new ArrayList<>();
        for (int i = 0; i < pairs.size(); i++) {
            String path = field.path() + "/" + i;
            earlier.add(reader.text(
                    "Question " + (i + 1) + " of history", Roles.USER, Field.element(pairs.get(i), path, 0)));
            earlier.add(reader.text(
                    "Answer " + (i + 1) + " of history", Roles.ASSISTANT, Field.element(pairs.get(i), path, 1)));
        }
        return earlier;
    }

    private void text() {
        objective = Objective.PRETRAINING;
        turns.add(reader.text("The text", Roles.DOCUMENT, columns.take("text")));
    }

    private void unpaired() {
        plain(columns, Format.plain(columns), true);
        Field label = columns.take(columns.has("kto_tag") ? "kto_tag" : "label");
        desirable = Conversation.asFlag(label.value());
        if (desirable == null) {
            reading.wrongType(label.path(), label.name(), label.value(), "true or false");
        } else if (label.value().isTextual()) {
            reading.encoded.add(new Conversation.Encoded(label, BooleanNode.valueOf(desirable)));
        }
    }

    /** When both sides repeat the prompt, their common start is the context, and a prompt column is only a copy of it. */
    private void paired() {
        objective = Objective.PREFERENCE;
        Field chosenField = columns.take(Columns.CHOSEN);
        Field rejectedField = columns.take(Columns.REJECTED);
        List<Turn> chosen = new ArrayList<>(reader.column(chosenField, Roles.ASSISTANT));
        List<Turn> rejected = reader.column(rejectedField, Roles.ASSISTANT);
        // With only a rejected answer beside it, the conversation's own last answer is the chosen one.
        boolean chosenIsLast = chosenField.value().isMissingNode();
        plain(columns, Format.plain(columns), chosenIsLast);
        if (chosenIsLast && !turns.isEmpty() && turns.get(turns.size() - 1).is(Roles.ASSISTANT)) {
            chosen.add(turns.remove(turns.size() - 1));
        }
        int shared = 0;
        if (chosen.size() > 1
                && !chosen.get(0).is(Roles.ASSISTANT)
                && !chosen.get(0).is(Roles.TOOL)) {
            while (shared < Math.min(chosen.size(), rejected.size()) - 1
                    && chosen.get(shared).node().equals(rejected.get(shared).node())) {
                shared++;
            }
            boolean repeatsPrompt = turns.stream().noneMatch(turn -> turn.is(Roles.ASSISTANT)) || shared > 0;
            if (repeatsPrompt) {
                turns.removeIf(turn -> !turn.is(Roles.SYSTEM) || chosen.get(0).is(Roles.SYSTEM));
                turns.addAll(chosen.subList(0, shared));
            }
        }
        candidates.add(new Candidate(Candidate.CHOSEN, chosenField.path(), chosen.subList(shared, chosen.size())));
        candidates.add(
                new Candidate(Candidate.REJECTED, rejectedField.path(), rejected.subList(shared, rejected.size())));
    }

    private void openAiPaired() {
        objective = Objective.PREFERENCE;
        Field input = columns.take("input");
        plain(new Columns(input.value(), input.path(), Map.of()), Format.MESSAGES, false);
        Field chosen = columns.take(Columns.PREFERRED);
        Field rejected = columns.take(Columns.NON_PREFERRED);
        candidates.add(new Candidate(Candidate.CHOSEN, chosen.path(), reader.column(chosen, Roles.ASSISTANT)));
        candidates.add(new Candidate(Candidate.REJECTED, rejected.path(), reader.column(rejected, Roles.ASSISTANT)));
    }

    private void logged() {
        Field field = columns.take("request");
        Columns request = new Columns(field.value(), field.path(), Map.of());
        plain(
                request,
                request.has("messages") || !request.hasAny(Columns.PROMPT) ? Format.MESSAGES : Format.PROMPT_COMPLETION,
                false);
        Field response = columns.take("response");
        JsonNode choice = response.value().path("choices").path(0);
        JsonNode holder = choice.isObject() ? choice : response.value();
        String path = choice.isObject() ? response.path() + "/choices/0" : response.path();
        if (response.isAbsent()) {
            objective = Objective.PROMPT_ONLY;
        } else if (holder.path("message").isObject()) {
            turns.add(reader.message(1, "The response", holder.get("message"), path + "/message", Roles.ASSISTANT));
        } else if (holder.has("content") || holder.has("tool_calls")) {
            turns.add(reader.message(1, "The response", holder, path, Roles.ASSISTANT));
        } else if (holder.isTextual() || holder.path("text").isTextual()) {
            turns.add(reader.text(
                    "The response",
                    Roles.ASSISTANT,
                    holder.isTextual() ? response : Field.exact(holder, path, "text")));
        } else if (TurnReader.isMessageList(holder.path("output"))) {
            turns.addAll(reader.list(Field.exact(holder, path, "output"), "the response"));
        } else {
            reading.flaw(response.path(), "The response holds no message; make it null if the request got no answer");
        }
    }

    private void bundled() {
        plain(columns, Format.BUNDLE, false);
        if (bundle != null && bundle.tools() != null) {
            tools = new ToolReader(reading).fromJson(bundle.tools());
        }
        if (bundle != null
                && bundle.system() != null
                && turns.stream().noneMatch(turn -> turn.is(Roles.SYSTEM))
                && Json.read(bundle.system(), reading.maxDepth) instanceof JsonReading.Read system) {
            turns.add(
                    0,
                    reader.text(
                            "The bundle's default system prompt",
                            Roles.SYSTEM,
                            Field.exact(Json.object().set("system", system.value()), "", "system")));
        }
        String named = bundle != null ? bundle.objective() : columns.has("candidates") ? "preference" : "cpt";
        objective = switch (named) {
            case "preference" -> Objective.PREFERENCE;
            case "rft" -> Objective.PROMPT_ONLY;
            case "cpt" -> Objective.PRETRAINING;
            default -> Objective.SUPERVISED;
        };
        JsonNode listed =
                objective == Objective.PREFERENCE ? columns.take("candidates").value() : MissingNode.getInstance();
        for (int i = 0; listed.isArray() && i < listed.size(); i++) {
            Field messages = Field.exact(listed.get(i), "/candidates/" + i, "messages");
            candidates.add(new Candidate(
                    listed.get(i).path("label").asText(""),
                    messages.path(),
                    reader.list(messages, "candidate " + (i + 1))));
        }
    }

    private void graded() {
        objective = Objective.PREFERENCE;
        turns.addAll(reader.column(columns.take("query"), Roles.USER));
        for (String track : RubricScore.TRACKS) {
            Field answer = columns.take(track);
            if (answer.value().has("text")) {
                Turn turn = reader.text(
                        "The " + track + " answer",
                        Roles.ASSISTANT,
                        Field.exact(answer.value(), answer.path(), "text"));
                candidates.add(new Candidate(track, answer.path(), List.of(turn)));
            }
        }
    }

    /** What an agent is told, in each step of a Harbor task. */
    private void instructions() {
        objective = Objective.PROMPT_ONLY;
        Field files = columns.take(HarborTask.FILES);
        files.value()
                .propertyStream()
                .filter(file -> file.getValue().isTextual())
                .map(Map.Entry::getKey)
                .filter(path -> path.replaceFirst("^steps/[^/]+/", "").equals(HarborTask.INSTRUCTION))
                .sorted()
                .forEach(path ->
                        turns.add(reader.text(path, Roles.USER, Field.exact(files.value(), files.path(), path))));
    }

    private Map<String, Field> media() {
        if (!columns.hasAny(MEDIA) && !columns.hasAny(MEDIA_LISTS)) {
            return Map.of();
        }
        Map<String, Field> media = new LinkedHashMap<>();
        for (String kind : MEDIA) {
            String plural = MEDIA_LISTS.get(MEDIA.indexOf(kind));
            if (columns.has(plural) || columns.has(kind)) {
                Field field = columns.take(columns.has(plural) ? plural : kind);
                reading.decoded(field, JsonNode::isArray);
                media.put(kind, field);
            }
        }
        return media;
    }
}
