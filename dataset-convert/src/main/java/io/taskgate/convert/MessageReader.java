package io.taskgate.convert;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Roles;
import io.taskgate.model.record.Part;
import io.taskgate.model.record.Turn;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Turns the view's turns into messages.
 *
 * @param liftsAnsweredCalls whether calls between tags in an answer must become real ones when a result follows
 */
record MessageReader(boolean liftsAnsweredCalls, boolean keepMetadata, Set<Loss> losses) {
    private static final Set<String> ROLES =
            Set.of(Roles.SYSTEM, Roles.USER, Roles.ASSISTANT, Roles.TOOL, Roles.DOCUMENT);
    private static final Set<String> MASK_KEYS = Set.of("weight", "loss_weight", "loss", "train", "training");
    private static final Set<String> READ_KEYS = Set.of("name", "tool_calls", "function_call", "tool_call_id");

    List<Message> read(List<Turn> turns) {
        List<Message> messages = new ArrayList<>();
        for (int i = 0; i < turns.size(); i++) {
            Turn turn = turns.get(i);
            Message message =
                    message(turn, i + 1 < turns.size() && turns.get(i + 1).is(Roles.TOOL));
            int last = messages.size() - 1;
            if (message.has(Piece.Result.class)) {
                addResults(message, messages);
            } else if (last >= 0 && isCallTurn(turn) && continues(messages.get(last), message)) {
                messages.set(last, messages.get(last).followedBy(message));
            } else {
                messages.add(message);
            }
        }
        return messages;
    }

    /** Formats with a role for calls spell one answer as several turns. */
    private static boolean continues(Message before, Message calls) {
        return before.is(Roles.ASSISTANT)
                && before.training() == calls.training()
                && calls.pieces().stream().allMatch(Piece.Call.class::isInstance);
    }

    private static boolean isCallTurn(Turn turn) {
        return "function_call".equals(turn.usualRole()) || "tool_call".equals(turn.usualRole());
    }

    /** Anthropic puts results into a user's turn, and bundles put several into one. */
    private void addResults(Message message, List<Message> messages) {
        message.all(Piece.Result.class)
                .forEach(result -> messages.add(new Message(Roles.TOOL, null, List.of(result), message.training())));
        Message rest = message.without(Piece.Result.class::isInstance);
        if (!rest.pieces().isEmpty() && rest.is(Roles.USER)) {
            messages.add(rest);
        } else if (!rest.pieces().isEmpty()) {
            losses.add(Loss.TEXT_BESIDE_RESULTS);
        }
    }

    private Message message(Turn turn, boolean answered) {
        String role = turn.speaker();
        if (role == null || !ROLES.contains(role)) {
            throw new CannotHold(Loss.UNKNOWN_ROLES);
        }
        List<Part.Call> tagged = turn.parts(Part.Call.class).stream()
                .filter(call -> call.style() == Part.Call.Style.INLINE)
                .toList();
        boolean lifts = isCallTurn(turn) || (liftsAnsweredCalls && answered);
        if (lifts && !tagged.isEmpty() && !isCallTurn(turn)) {
            losses.add(Loss.CALL_TAGS);
        }
        List<Piece> pieces = new PieceReader(turn, lifts ? tagged : List.of(), losses).read();
        if (role.equals(Roles.TOOL) && pieces.stream().noneMatch(Piece.Result.class::isInstance)) {
            throw new CannotHold(Loss.MALFORMED);
        }
        if (!role.equals(Roles.ASSISTANT) && pieces.stream().anyMatch(Piece.Call.class::isInstance)) {
            throw new CannotHold(Loss.MALFORMED_CALLS);
        }
        // A turn read from a column has no message around it, whatever the column holds.
        boolean isMessage = !turn.content().path().equals(turn.path());
        if (isMessage) {
            reportUnread(turn);
        }
        JsonNode name = turn.node().path("name");
        boolean usual = turn.trained() == (role.equals(Roles.ASSISTANT) || role.equals(Roles.DOCUMENT));
        return new Message(
                role,
                isMessage && !Json.isEmpty(name) ? name.asText() : null,
                pieces,
                usual ? Message.Training.USUAL : Message.Training.FLIPPED);
    }

    private void reportUnread(Turn turn) {
        turn.node().forEachEntry((key, value) -> {
            boolean read = READ_KEYS.contains(key)
                    || Stream.of(turn.role(), turn.content(), turn.reasoning())
                            .anyMatch(field -> field.key().equals(key))
                    || (key.equals("refusal") && turn.content().isAbsent());
            if (MASK_KEYS.contains(key)) {
                boolean plain = value.isNull() || value.isBoolean() || (value.isNumber() && isWhole(value));
                if (!plain) {
                    losses.add(Loss.WEIGHTS);
                }
            } else if (!read && keepMetadata && !Json.isEmpty(value)) {
                losses.add(Loss.TURN_FIELDS);
            }
        });
        for (JsonNode part : turn.content().value()) {
            JsonNode weight = part.path("loss_weight");
            if (weight.isNumber() && weight.doubleValue() != (turn.trained() ? 1 : 0)) {
                losses.add(isWhole(weight) ? Loss.MASKS : Loss.WEIGHTS);
            }
        }
    }

    private static boolean isWhole(JsonNode weight) {
        return weight.doubleValue() == 0 || weight.doubleValue() == 1;
    }
}
