package io.taskgate.repair.fixes;

import io.taskgate.model.record.Edits;
import io.taskgate.model.record.TaskRecord;

final class ReencodeToolJson implements Fix {
    @Override
    public String rule() {
        return "tool-json-encoding";
    }

    @Override
    public void apply(TaskRecord record) {
        Edits.encodedOtherwise(record.conversation(), record.profile().rules().get(rule()))
                .forEach(slot -> slot.saveAs(!slot.isText()));
    }
}
