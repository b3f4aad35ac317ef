package io.taskgate.repair.fixes;

import io.taskgate.model.coding.CodingTurn;
import io.taskgate.model.record.TaskRecord;

final class TrimKeyFragments implements Fix {
    @Override
    public String rule() {
        return "key-fragment";
    }

    @Override
    public void apply(TaskRecord record) {
        for (CodingTurn turn : record.codingTask().turns()) {
            if (!turn.text().fragments().isEmpty()) {
                turn.content().set(turn.text().withoutFragments());
            }
        }
    }
}
