package io.taskgate.repair.fixes;

import io.taskgate.model.coding.CodingTurn;
import io.taskgate.model.record.TaskRecord;

final class RemoveAssistantPrefix implements Fix {
    @Override
    public String rule() {
        return "assistant-turn-prefix";
    }

    @Override
    public void apply(TaskRecord record) {
        for (CodingTurn turn : record.codingTask().turns()) {
            if (!turn.isUser() && !turn.text().prefixes().isEmpty()) {
                turn.content().set(turn.text().withoutPrefixes());
            }
        }
    }
}
