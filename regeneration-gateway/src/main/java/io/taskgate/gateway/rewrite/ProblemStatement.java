package io.taskgate.gateway.rewrite;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.coding.TurnText;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.Roles;
import io.taskgate.model.profile.TaskShape;
import io.taskgate.model.record.Conversation;
import io.taskgate.model.record.Field;
import io.taskgate.model.record.Part;
import io.taskgate.model.record.Turn;
import io.taskgate.model.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides whether a record says what it is about. Ids, provenance, roles and markup do not. */
final class ProblemStatement {
    /** Where the usual layouts keep their turns or their prompt. */
    private static final List<String> FIELDS = List.of(
            TaskShape.CONVERSATIONS,
            "messages",
            "prompt",
            "instruction",
            "question",
            "query",
            "problem",
            "input",
            "request",
            "text");

    /** Where a turn keeps its words. */
    private static final List<String> TURN_FIELDS = List.of("content", "reasoning", "value", "text");

    private ProblemStatement() {}

    static boolean isIn(Draft draft) {
        Conversation conversation = draft.view().conversation();
        if (draft.profile().task().isEmpty()
                && draft.whole()
                && conversation.flaws().isEmpty()) {
            return hasPrompt(conversation, draft.profile());
        }
        List<String> fields = Stream.of(
                        FIELDS.stream(),
                        FIELDS.stream().map(name -> draft.context().columns().getOrDefault(name, "")),
                        Stream.of(draft.profile().regeneration().summary()))
                .flatMap(names -> names)
                .filter(name -> !name.isEmpty())
                .toList();
        Stream<String> texts = fields.stream()
                .flatMap(name -> words(Field.find(draft.readable(), "", name).value()));
        if (!draft.whole()) {
            Stream<String> keys = Stream.concat(fields.stream(), TURN_FIELDS.stream());
            texts = Stream.concat(texts, keys.flatMap(key -> startsOfStrings(draft.text(), key)));
        }
        return texts.anyMatch(text -> saysSomething(text, draft.profile()));
    }

    /** A system prompt is the whole prompt only where an answer follows it with no user between. */
    private static boolean hasPrompt(Conversation conversation, Profile profile) {
        List<Turn> turns = conversation.allTurns();
        boolean unasked = turns.stream().noneMatch(turn -> turn.is(Roles.USER))
                && turns.stream().anyMatch(turn -> turn.is(Roles.ASSISTANT));
        return turns.stream()
                .filter(turn ->
                        !turn.is(Roles.ASSISTANT) && !turn.is(Roles.TOOL) && (unasked || !turn.is(Roles.SYSTEM)))
                .anyMatch(turn -> saysSomething(turn.text().replaceAll("<(image|video|audio)>", ""), profile)
                        || !turn.parts(Part.Data.class).isEmpty());
    }

    private static Stream<String> words(JsonNode value) {
        if (value.isTextual()) {
            return Stream.of(value.textValue());
        }
        Stream<JsonNode> inner = value.isArray()
                ? value.valueStream()
                : value.propertyStream()
                        .filter(member -> member.getValue().isContainerNode()
                                || TURN_FIELDS.contains(Names.normalise(member.getKey())))
                        .map(Map.Entry::getValue);
        return inner.flatMap(ProblemStatement::words);
    }

    /** Finds also the string that a record is cut off in, and those behind its fault. */
    private static Stream<String> startsOfStrings(String text, String key) {
        return Pattern.compile(Draft.keyPattern(key) + "(?:\"([^\"]{1,400})|'([^']{1,400})|“([^”]{1,400}))")
                .matcher(text)
                .results()
                .flatMap(match -> IntStream.rangeClosed(1, 3).mapToObj(match::group))
                .filter(Objects::nonNull)
                .map(start -> start.replaceAll("\\\\[nrt]", " "));
    }

    private static boolean saysSomething(String text, Profile profile) {
        String bare = profile.task()
                .map(TaskShape::markup)
                .map(markup -> markup.anyTag()
                        .matcher(TurnText.parse(text, markup).body())
                        .replaceAll(""))
                .orElse(text);
        return bare.codePoints().anyMatch(Character::isLetterOrDigit);
    }
}
