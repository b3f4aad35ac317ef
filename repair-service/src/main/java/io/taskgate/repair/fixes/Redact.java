package io.taskgate.repair.fixes;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.text.Secrets;
import java.util.List;
import java.util.function.Function;

/** Unsafe, because it deletes text. It covers every string of the record, so that no copy stays in a call or in metadata. */
record Redact(String rule, Function<String, List<Secrets.Secret>> finder) implements Fix {
    private static final String MARK = "[REDACTED]";

    @Override
    public boolean isUnsafe() {
        return true;
    }

    @Override
    public void apply(TaskRecord record) {
        record.root().setAll((ObjectNode) Json.mapStrings(record.root(), this::redacted));
    }

    private String redacted(String text) {
        StringBuilder kept = new StringBuilder();
        int copied = 0;
        for (Secrets.Secret found : finder.apply(text)) {
            kept.append(text, copied, found.start()).append(MARK);
            copied = found.end();
        }
        return kept.append(text, copied, text.length()).toString();
    }
}
