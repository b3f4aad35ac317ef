package io.taskgate.repair.fixes;

import io.taskgate.model.record.Edits;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.record.Turn;
import java.util.List;

/** Unsafe, because the boundary between the turns is lost, and with it any sign that one between them was. */
final class MergeRepeatedRoles implements Fix {
    @Override
    public String rule() {
        return "repeated-role";
    }

    @Override
    public boolean isUnsafe() {
        return true;
    }

    @Override
    public void apply(TaskRecord record) {
        List<Turn> turns = record.conversation().allTurns();
        String merged = "";
        for (int i = turns.size() - 1; i > 0; i--) {
            Turn first = turns.get(i - 1);
            Turn second = turns.get(i);
            if (Edits.repeatsRole(first, second) && Edits.canMerge(first, second)) {
                merged = first.content().text() + "\n\n"
                        + (merged.isEmpty() ? second.content().text() : merged);
                first.content().set(merged);
                Edits.remove(record, second);
            } else {
                merged = "";
            }
        }
    }
}
