package io.taskgate.repair.fixes;

import io.taskgate.model.record.Edits;
import io.taskgate.model.record.TaskRecord;

final class WriteAsText implements Fix {
    @Override
    public String rule() {
        return "non-text-content";
    }

    @Override
    public void apply(TaskRecord record) {
        record.conversation()
                .allTurns()
                .forEach(turn -> Edits.nonText(turn).forEach(field -> field.set(field.asText())));
    }
}
