package io.taskgate.convert;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.taskgate.model.profile.Roles;
import io.taskgate.model.record.Conversation;
import io.taskgate.model.record.Part;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Ties each result to its call: by id where both have one, else by name, else in order. */
final class CallLinks {
    private record Open(Piece.Call call, int position, boolean hadId) {}

    private final Set<String> usedIds;
    private final boolean makesIds;
    private final List<Open> open;
    private int position;
    private int made;

    CallLinks(Conversation conversation, boolean makesIds) {
        this(
                conversation.calls().stream()
                        .map(Part.Call::id)
                        .filter(Objects::nonNull)
                        .collect(Collectors.toCollection(HashSet::new)),
                makesIds,
                List.of());
    }

    private CallLinks(Set<String> usedIds, boolean makesIds, List<Open> open) {
        this.usedIds = usedIds;
        this.makesIds = makesIds;
        this.open = new ArrayList<>(open);
    }

    /** For a candidate, which goes on from the turns linked so far. */
    CallLinks branch() {
        return new CallLinks(usedIds, makesIds, open);
    }

    List<Message> link(List<Message> messages) {
        List<Message> linked = new ArrayList<>();
        for (int i = 0; i < messages.size(); i++) {
            Message message = messages.get(i);
            if (message.is(Roles.TOOL)) {
                boolean isLast =
                        i + 1 == messages.size() || !messages.get(i + 1).is(Roles.TOOL);
                answer(message.result(), isLast).forEach(result -> linked.add(message.with(List.of(result))));
            } else {
                if (i == 0
                        || !message.has(Piece.Call.class)
                        || !messages.get(i - 1).has(Piece.Call.class)) {
                    open.clear();
                    position = 0;
                }
                linked.add(message.with(
                        message.pieces().stream().map(this::register).toList()));
            }
        }
        return linked;
    }

    private Piece register(Piece piece) {
        if (!(piece instanceof Piece.Call call)) {
            return piece;
        }
        Piece.Call named = call.id() == null && makesIds ? call.withId(freshId()) : call;
        open.add(new Open(named, position++, call.id() != null));
        return named;
    }

    private String freshId() {
        String id;
        do {
            id = "call_" + ++made;
        } while (!usedIds.add(id));
        return id;
    }

    /** A merged result is split only at the known separator; any other split would be a guess. */
    private List<Piece.Result> answer(Piece.Result result, boolean isLast) {
        if (!result.merged() || result.callId() != null || !isLast || open.size() < 2) {
            return List.of(take(result.callId(), result.name(), result.value()));
        }
        // Hermes also has the tags at both ends, which would otherwise be left without their partners.
        String merged = result.text().replaceFirst("(?s)\\A\\s*<tool_response>\\n(.*)\\n</tool_response>\\s*\\z", "$1");
        String[] texts = merged.split(Pattern.quote(Piece.Result.SEPARATOR), -1);
        return texts.length == open.size()
                ? Stream.of(texts)
                        .map(text -> take(null, null, TextNode.valueOf(text)))
                        .toList()
                : List.of(result);
    }

    private Piece.Result take(@Nullable String id, @Nullable String name, JsonNode value) {
        Optional<Open> found = open.stream()
                .filter(each -> id != null && id.equals(each.call().id()))
                .findFirst()
                .or(() -> open.stream()
                        .filter(each -> id == null || !each.hadId())
                        .filter(each -> name == null || name.equals(each.call().name()))
                        .findFirst());
        found.ifPresent(open::remove);
        return found.map(each -> new Piece.Result(each.call().id(), each.call().name(), value, each.position(), false))
                .orElseGet(() -> new Piece.Result(id, name, value, -1, false));
    }
}
