package io.taskgate.repair.fixes;

import io.taskgate.model.record.Edits;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.record.Turn;
import java.util.List;

/** Unsafe, because it deletes the user's last words. */
final class TrimTrailingUserTurns implements Fix {
    @Override
    public String rule() {
        return "no-answer";
    }

    @Override
    public boolean isUnsafe() {
        return true;
    }

    @Override
    public void apply(TaskRecord record) {
        List<Turn> trailing = Edits.trailingUserTurns(record.conversation());
        for (int i = trailing.size() - 1; i >= 0; i--) {
            Edits.remove(record, trailing.get(i));
        }
    }
}
