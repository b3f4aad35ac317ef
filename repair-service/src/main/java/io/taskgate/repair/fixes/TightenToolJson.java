package io.taskgate.repair.fixes;

import io.taskgate.model.record.Edits;
import io.taskgate.model.record.JsonSlot;
import io.taskgate.model.record.TaskRecord;

final class TightenToolJson implements Fix {
    @Override
    public String rule() {
        return "loose-tool-json";
    }

    @Override
    public void apply(TaskRecord record) {
        Edits.looseJson(record.conversation()).forEach(JsonSlot::save);
    }
}
