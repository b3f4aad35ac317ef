package io.taskgate.repair.fixes;

import io.taskgate.model.record.TaskRecord;

final class DecodeColumns implements Fix {
    @Override
    public String rule() {
        return "encoded-column";
    }

    @Override
    public void apply(TaskRecord record) {
        record.conversation().encoded().forEach(encoded -> encoded.field().set(encoded.value()));
    }
}
