package io.taskgate.model.coding;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.TaskShape;
import io.taskgate.model.record.Field;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.record.Turn;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A record seen through its profile's {@link TaskShape}. */
public final class CodingTask {
    /** The problem and its first answer; every later turn is a follow-up. */
    public static final int OPENING_TURNS = 2;

    private final TaskRecord record;
    private final TaskShape shape;
    private final List<CodingTurn> turns = new ArrayList<>();
    private final @Nullable FirstAnswer firstAnswer;

    public CodingTask(TaskRecord record, TaskShape shape, int maxDepth) {
        this.record = record;
        this.shape = shape;
        for (Turn turn : record.turns()) {
            if (turn.number() <= shape.turns() && shape.roleOf(turn.number()).equals(turn.speaker())) {
                turns.add(new CodingTurn(turn, TurnText.parse(turn.content().text(), shape.markup())));
            }
        }
        List<CodingTurn> second = turnsThat(turn -> turn.number() == OPENING_TURNS);
        this.firstAnswer = second.isEmpty() ? null : FirstAnswer.read(second.get(0), shape, maxDepth);
    }

    public TaskShape shape() {
        return shape;
    }

    /** The fields that the shape names, in its order. */
    public List<Field> fields() {
        List<Field> fields = new ArrayList<>(shape.fields().size());
        for (String name : shape.fields().keySet()) {
            fields.add(record.field(name));
        }
        return fields;
    }

    /** The fields that are absent or empty. An empty list of turns is a matter of their count instead. */
    public List<Field> missingFields() {
        List<Field> missing = fields();
        missing.removeIf(field -> !Json.isEmpty(field.value())
                || (field.name().equals(TaskShape.CONVERSATIONS)
                        && field.value().isArray()));
        return missing;
    }

    /** Whether only follow-up turns are missing. */
    public boolean canBePadded() {
        return record.turns().size() >= OPENING_TURNS && record.turns().size() < shape.turns();
    }

    /** The turns that are objects with the role their position calls for. */
    public List<CodingTurn> turns() {
        return Collections.unmodifiableList(turns);
    }

    public List<CodingTurn> userTurns() {
        return turnsThat(CodingTurn::isUser);
    }

    public List<CodingTurn> followUps() {
        return turnsThat(CodingTurn::isFollowUp);
    }

    public List<CodingTurn> followUpAnswers() {
        return turnsThat(turn -> turn.isFollowUp() && !turn.isUser());
    }

    private List<CodingTurn> turnsThat(Predicate<CodingTurn> wanted) {
        List<CodingTurn> found = new ArrayList<>(turns.size());
        for (CodingTurn turn : turns) {
            if (wanted.test(turn)) {
                found.add(turn);
            }
        }
        return found;
    }

    public Optional<FirstAnswer> firstAnswer() {
        return Optional.ofNullable(firstAnswer);
    }

    /** The first answer's parts by key, when they can be read. */
    public Optional<ObjectNode> answer() {
        return firstAnswer != null && firstAnswer.structure() instanceof StructuredAnswer.Parsed parsed
                ? Optional.of(parsed.parts())
                : Optional.empty();
    }
}
