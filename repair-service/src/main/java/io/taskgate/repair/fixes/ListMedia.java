package io.taskgate.repair.fixes;

import io.taskgate.model.json.Json;
import io.taskgate.model.record.Edits;
import io.taskgate.model.record.TaskRecord;

final class ListMedia implements Fix {
    @Override
    public String rule() {
        return "media-not-list";
    }

    @Override
    public void apply(TaskRecord record) {
        Edits.loneMedia(record.conversation())
                .forEach(field -> field.set(Json.array().add(field.value())));
    }
}
