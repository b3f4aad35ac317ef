package io.taskgate.repair.fixes;

import io.taskgate.model.coding.CodingTask;
import io.taskgate.model.record.TaskRecord;

final class MendThinkTags implements Fix {
    @Override
    public String rule() {
        return "think-tags";
    }

    @Override
    public void apply(TaskRecord record) {
        CodingTask task = record.codingTask();
        task.firstAnswer().filter(first -> first.think().needsMending()).ifPresent(first -> {
            String tail = first.think().tail();
            first.reasoningField()
                    .set(first.think().mended(task.shape().markup()) + (tail.isEmpty() ? "" : "\n" + tail));
        });
    }
}
