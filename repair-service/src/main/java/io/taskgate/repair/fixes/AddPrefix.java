package io.taskgate.repair.fixes;

import io.taskgate.model.coding.CodingTask;
import io.taskgate.model.coding.CodingTurn;
import io.taskgate.model.record.TaskRecord;

final class AddPrefix implements Fix {
    @Override
    public String rule() {
        return "turn-prefix-missing";
    }

    @Override
    public void apply(TaskRecord record) {
        CodingTask task = record.codingTask();
        for (CodingTurn turn : task.userTurns()) {
            String prefix = task.shape().markup().prefixOf(turn.number());
            if (turn.text().lacks(prefix)) {
                turn.content().set(turn.text().withPrefix(prefix));
            }
        }
    }
}
