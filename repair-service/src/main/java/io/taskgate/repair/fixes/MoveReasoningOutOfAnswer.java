package io.taskgate.repair.fixes;

import io.taskgate.model.coding.FirstAnswer;
import io.taskgate.model.record.TaskRecord;

final class MoveReasoningOutOfAnswer implements Fix {
    @Override
    public String rule() {
        return "reasoning-in-answer";
    }

    @Override
    public void apply(TaskRecord record) {
        record.codingTask()
                .firstAnswer()
                .filter(first -> first.placement() == FirstAnswer.Placement.REASONING_IN_ANSWER)
                .ifPresent(FirstAnswer::putInPlace);
    }
}
