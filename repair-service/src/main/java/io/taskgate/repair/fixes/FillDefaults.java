package io.taskgate.repair.fixes;

import io.taskgate.model.coding.CodingTask;
import io.taskgate.model.profile.Setting;
import io.taskgate.model.record.Field;
import io.taskgate.model.record.TaskRecord;

final class FillDefaults implements Fix {
    @Override
    public String rule() {
        return "missing-field";
    }

    @Override
    public void apply(TaskRecord record) {
        CodingTask task = record.codingTask();
        for (Field field : task.missingFields()) {
            Setting value = task.shape().defaults().get(field.name());
            if (value != null) {
                record.root().set(field.key(), value.toJson());
            }
        }
    }
}
