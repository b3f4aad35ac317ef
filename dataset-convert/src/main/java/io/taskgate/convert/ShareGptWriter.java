package io.taskgate.convert;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Roles;
import io.taskgate.model.text.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Writes ShareGPT rows as LLaMA-Factory reads them: strictly alternating, with parallel calls and results merged. */
record ShareGptWriter(Set<Loss> losses) {
    ObjectNode write(Example source) {
        source.reportNames(losses);
        Example example = MediaColumns.listable(source.endingOnAnswer(losses).withoutReasoning(losses), losses);
        List<Message> turns = example.turns();
        Message system = !turns.isEmpty() && turns.get(0).is(Roles.SYSTEM) ? turns.get(0) : null;
        List<Message> merged = merge(turns.subList(system == null ? 0 : 1, turns.size()));
        requireAlternation(merged, !example.sides().isEmpty());

        ObjectNode record = Json.object();
        record.putArray("conversations").addAll(merged.stream().map(this::turn).toList());
        if (!example.sides().isEmpty()) {
            record.set("chosen", turn(example.sides().get(0).onlyAnswer()));
            record.set("rejected", turn(example.sides().get(1).onlyAnswer()));
        }
        if (system != null) {
            record.put("system", system.text());
            if (system.training() != Message.Training.USUAL) {
                losses.add(Loss.MASKS);
            }
        }
        if (!example.tools().isEmpty()) {
            record.put("tools", Json.write(Json.array().addAll(example.tools())));
        }
        MediaColumns.write(example, record, losses);
        return record;
    }

    /** LLaMA-Factory skips any other row with only a warning. */
    static void requireAlternation(List<Message> turns, boolean awaitsAnswer) {
        boolean alternates = IntStream.range(0, turns.size())
                .allMatch(at -> at % 2 == 0
                        ? turns.get(at).is(Roles.USER) || turns.get(at).is(Roles.TOOL)
                        : turns.get(at).is(Roles.ASSISTANT));
        if (!alternates || (turns.size() % 2 == 1) != awaitsAnswer) {
            throw new CannotHold(Loss.NO_ALTERNATION);
        }
    }

    private List<Message> merge(List<Message> turns) {
        List<Message> merged = new ArrayList<>();
        for (Message turn : turns) {
            int last = merged.size() - 1;
            boolean sameSpeaker = last >= 0 && merged.get(last).is(turn.role());
            boolean moreCalls = sameSpeaker
                    && turn.has(Piece.Call.class)
                    && merged.get(last).training() == turn.training();
            if (moreCalls) {
                losses.add(Loss.BOUNDARIES);
            }
            if (moreCalls || (sameSpeaker && turn.is(Roles.TOOL))) {
                merged.set(last, merged.get(last).followedBy(turn));
            } else {
                merged.add(turn);
            }
        }
        return merged;
    }

    private ObjectNode turn(Message message) {
        ObjectNode turn = Json.object();
        if (message.is(Roles.TOOL)) {
            turn.put("from", "observation").put("value", results(message));
        } else if (message.has(Piece.Call.class)) {
            turn.put("from", "function_call").put("value", calls(message));
        } else {
            turn.put("from", Roles.inShareGpt(message.role())).put("value", message.text());
        }
        return message.training() == Message.Training.USUAL ? turn : turn.put("loss", !message.is(Roles.ASSISTANT));
    }

    /** With no ids, only their order says which call each result answers. */
    private String results(Message message) {
        List<Piece.Result> results = message.all(Piece.Result.class);
        List<Piece.Result> ordered = results.stream()
                .sorted(Comparator.comparingInt(Piece.Result::position))
                .toList();
        if (!ordered.equals(results)) {
            losses.add(Loss.RESULT_ORDER);
        }
        return ordered.stream().map(Piece.Result::text).collect(joining(Piece.Result.SEPARATOR));
    }

    /** Beside the JSON may stand a think block, or prose if the JSON is one call between tags. */
    private String calls(Message message) {
        ArrayNode calls = Json.array();
        message.all(Piece.Call.class)
                .forEach(call -> calls.addObject().put("name", call.name()).set("arguments", call.arguments()));
        String json = Json.write(calls.size() == 1 ? calls.get(0) : calls);
        String text = message.text();
        if (Texts.isBlank(text)) {
            return json;
        }
        int thought = text.indexOf("</think>");
        if (text.startsWith("<think>")
                && thought >= 0
                && Texts.isBlank(text.substring(thought + "</think>".length()))) {
            return text + "\n" + json;
        }
        if (calls.size() == 1) {
            return text + "\n<tool_call>\n" + json + "\n</tool_call>";
        }
        losses.add(Loss.TEXT_BESIDE_CALLS);
        return json;
    }
}
