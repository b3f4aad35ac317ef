package io.taskgate.repair.fixes;

import com.fasterxml.jackson.databind.node.ArrayNode;
import io.taskgate.model.coding.CodingTask;
import io.taskgate.model.record.TaskRecord;

/** The new turns are empty on purpose: they fail the next check, which sends only the follow-ups to a model. */
final class PadTurns implements Fix {
    @Override
    public String rule() {
        return "turn-count";
    }

    @Override
    public void apply(TaskRecord record) {
        CodingTask task = record.codingTask();
        if (task.canBePadded()) {
            ArrayNode turns = (ArrayNode) record.turnList().value();
            while (turns.size() < task.shape().turns()) {
                turns.add(task.shape().followUp(turns.size() + 1, ""));
            }
        }
    }
}
