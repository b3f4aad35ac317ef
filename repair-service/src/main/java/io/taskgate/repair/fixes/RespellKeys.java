package io.taskgate.repair.fixes;

import io.taskgate.model.record.Field;
import io.taskgate.model.record.TaskRecord;

final class RespellKeys implements Fix {
    @Override
    public String rule() {
        return "misspelt-key";
    }

    @Override
    public void apply(TaskRecord record) {
        record.misspeltFields().forEach(Field::respell);
    }
}
