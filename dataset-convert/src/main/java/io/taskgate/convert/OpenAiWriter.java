package io.taskgate.convert;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Roles;
import java.util.List;
import java.util.Set;

/** Writes the formats that spell messages as OpenAI does. */
record OpenAiWriter(Set<Loss> losses) {
    static final String UNKNOWN_MODEL = "unknown-imported-model";

    /** A fine-tuning file may not end on a tool's result, but may be a prompt that awaits its answer. */
    ObjectNode messages(Example source) {
        Example example = forFineTuning(source);
        boolean endsOnResult =
                example.last(turn -> turn.is(Roles.TOOL)) == example.turns().size() - 1;
        return conversation(endsOnResult ? example.endingOnAnswer(losses) : example);
    }

    ObjectNode preference(Example source) {
        Example example = forFineTuning(source);
        ObjectNode record = Json.object().set("input", conversation(example));
        record.putArray("preferred_output").add(message(example.sides().get(0).onlyAnswer()));
        record.putArray("non_preferred_output")
                .add(message(example.sides().get(1).onlyAnswer()));
        return record;
    }

    ObjectNode idMessages(Example source, String id) {
        return Json.object().put("id", id).setAll(conversation(fit(source).withoutTools(losses)));
    }

    /** A log of the request that the last answer would have been the response to. */
    ObjectNode sourceBacked(Example source, String id, String model) {
        Example example = fit(source);
        List<Message> turns = example.turns();
        int answer = example.last(turn -> turn.is(Roles.ASSISTANT));
        ObjectNode record = Json.object();
        record.putObject("request")
                .put("model", model)
                .setAll(conversation(answer < 0 ? example : example.withTurns(turns.subList(0, answer))));
        if (answer < 0) {
            return record.putNull("response");
        }
        if (answer < turns.size() - 1) {
            losses.add(Loss.LATER_TURNS);
        }
        return record.set("response", completion(turns.get(answer), id, model));
    }

    private ObjectNode completion(Message answer, String id, String model) {
        ObjectNode message = message(answer);
        message.putIfAbsent("content", message.nullNode());
        ObjectNode response = Json.object()
                .put("id", "imported-" + id)
                .put("object", "chat.completion")
                .put("created", 0)
                .put("model", model);
        ObjectNode choice =
                response.putArray("choices").addObject().put("index", 0).set("message", message);
        choice.put("finish_reason", answer.has(Piece.Call.class) ? "tool_calls" : "stop");
        response.putObject("usage")
                .put("prompt_tokens", 0)
                .put("completion_tokens", 0)
                .put("total_tokens", 0);
        return response;
    }

    private Example forFineTuning(Example example) {
        if (example.messages()
                .anyMatch(turn -> turn.is(Roles.TOOL)
                        && !turn.result().merged()
                        && turn.result().callId() == null)) {
            throw new CannotHold(Loss.ORPHAN_RESULTS);
        }
        return fit(example).withoutReasoning(losses);
    }

    private Example fit(Example example) {
        example.requireSplitResults();
        return example.withoutMediaColumns(losses)
                .withoutMedia(
                        media -> !media.kind().equals("image") || !media.file().isTextual(), losses);
    }

    private ObjectNode conversation(Example example) {
        ObjectNode record = Json.object();
        record.putArray("messages")
                .addAll(example.turns().stream().map(this::message).toList());
        ChatSpelling.putTools(example, record);
        return record;
    }

    private ObjectNode message(Message source) {
        Message message = source.is(Roles.USER) ? source : source.without(Piece.Media.class::isInstance);
        if (message.pieces().size() < source.pieces().size()) {
            losses.add(Loss.MEDIA);
        }
        ObjectNode node = ChatSpelling.OPENAI.message(message, message.has(Piece.Media.class));
        if (message.training() != Message.Training.USUAL && message.is(Roles.ASSISTANT)) {
            node.put("weight", 0);
        } else if (message.training() != Message.Training.USUAL) {
            losses.add(Loss.MASKS);
        }
        return node;
    }
}
