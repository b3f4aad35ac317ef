package io.taskgate.validator.rules;

import io.taskgate.model.Framing;
import io.taskgate.model.coding.CodingTask;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.record.Turn;
import io.taskgate.model.report.Remedy;

/**
 * A record under check.
 *
 * @param inArray whether the text held the record inside an array
 */
public record Subject(TaskRecord record, Framing framing, boolean inArray) {

    CodingTask task() {
        return record.codingTask();
    }

    /** A fault in a follow-up turn spares the costly first answer. */
    Remedy rewriteOf(Turn turn) {
        boolean followUp = record.profile().task().isPresent() && turn.number() > CodingTask.OPENING_TURNS;
        return followUp ? Remedy.REGENERATE_FOLLOW_UPS : Remedy.REGENERATE;
    }
}
