package io.taskgate.model.record;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a record teaches, in the same terms for every format.
 *
 * @param turns the conversation, or the context that the candidates share
 * @param desirable the label of an unpaired preference record; null for any other
 * @param media the columns that list images, videos or sounds, by kind
 * @param columns the top-level fields that all this was read from; any other is metadata
 * @param encoded fields that hold a list or a flag as text, as the cells of a table must
 * @param flaws places whose structure could not be read
 */
public record Conversation(
        Objective objective,
        List<Turn> turns,
        List<Candidate> candidates,
        Tools tools,
        @Nullable Boolean desirable,
        Map<String, Field> media,
        List<Field> columns,
        List<Encoded> encoded,
        List<Flaw> flaws) {

    /** What kind of training a record is for. */
    public enum Objective {
        /** Its answers are learnt. */
        SUPERVISED,
        /** Its candidates are compared. */
        PREFERENCE,
        /** It is a prompt that needs no answer: a logged request, or one with a reference for a grader. */
        PROMPT_ONLY,
        /** All of its text is learnt. */
        PRETRAINING
    }

    /** One way to go on from the shared turns: {@code chosen} or {@code rejected}, or {@code golden}, {@code mid} or {@code poor}. */
    public record Candidate(String label, String path, List<Turn> turns) {
        public static final String CHOSEN = "chosen";
        public static final String REJECTED = "rejected";
    }

    /** A field, and the value that its text spells. */
    public record Encoded(Field field, JsonNode value) {}

    /** A sentence about a place, with no full stop. */
    public record Flaw(String path, String issue) {}

    /** The shared turns and those of every candidate. */
    public List<Turn> allTurns() {
        return candidates.isEmpty()
                ? turns
                : Stream.concat(turns.stream(), candidates.stream().flatMap(candidate -> candidate.turns().stream()))
                        .toList();
    }

    /** Each whole conversation: the shared turns followed by one candidate, or else just the turns. */
    public List<List<Turn>> threads() {
        return candidates.isEmpty()
                ? List.of(turns)
                : candidates.stream()
                        .map(candidate -> Stream.concat(turns.stream(), candidate.turns().stream())
                                .toList())
                        .toList();
    }

    public List<Part.Call> calls() {
        List<Part.Call> calls = new ArrayList<>(0);
        for (Turn turn : allTurns()) {
            for (Part part : turn.parts()) {
                if (part instanceof Part.Call call) {
                    calls.add(call);
                }
            }
        }
        return calls;
    }

    /** The files of one kind that the record lists in a column, however that column is written. */
    public List<JsonNode> mediaList(String kind) {
        Field column = media.get(kind);
        JsonNode value = column == null
                ? Json.array()
                : encoded.stream()
                        .filter(each -> each.field().equals(column))
                        .map(Encoded::value)
                        .findFirst()
                        .orElse(column.value());
        return Json.isEmpty(value)
                ? List.of()
                : value.isArray() ? value.valueStream().toList() : List.of(value);
    }

    /** A boolean, or one written as text; null for any other value. */
    static @Nullable Boolean asFlag(JsonNode value) {
        String text = value.isBoolean() || value.isTextual() ? value.asText().strip() : "";
        return text.equalsIgnoreCase("true") ? Boolean.TRUE : text.equalsIgnoreCase("false") ? Boolean.FALSE : null;
    }
}
