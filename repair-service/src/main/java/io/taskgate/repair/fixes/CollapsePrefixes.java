package io.taskgate.repair.fixes;

import io.taskgate.model.coding.CodingTask;
import io.taskgate.model.coding.CodingTurn;
import io.taskgate.model.record.TaskRecord;

final class CollapsePrefixes implements Fix {
    @Override
    public String rule() {
        return "doubled-turn-prefix";
    }

    @Override
    public void apply(TaskRecord record) {
        CodingTask task = record.codingTask();
        for (CodingTurn turn : task.userTurns()) {
            if (turn.text().prefixes().size() > 1) {
                turn.content().set(turn.text().withPrefix(task.shape().markup().prefixOf(turn.number())));
            }
        }
    }
}
