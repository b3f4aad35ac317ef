package io.taskgate.repair.fixes;

import io.taskgate.model.coding.FirstAnswer;
import io.taskgate.model.record.TaskRecord;

final class MoveAnswerOutOfReasoning implements Fix {
    @Override
    public String rule() {
        return "answer-in-reasoning";
    }

    @Override
    public void apply(TaskRecord record) {
        record.codingTask()
                .firstAnswer()
                .filter(first -> first.placement() == FirstAnswer.Placement.ANSWER_IN_REASONING)
                .ifPresent(FirstAnswer::putInPlace);
    }
}
