package io.taskgate.repair.fixes;

import io.taskgate.model.record.NullPadding;
import io.taskgate.model.record.TaskRecord;

final class RemoveNullPadding implements Fix {
    @Override
    public String rule() {
        return "null-padding";
    }

    @Override
    public void apply(TaskRecord record) {
        for (NullPadding.Padded padded : NullPadding.in(record.conversation())) {
            padded.nulls().forEach(NullPadding.Padding::remove);
            padded.slot().save();
        }
    }
}
