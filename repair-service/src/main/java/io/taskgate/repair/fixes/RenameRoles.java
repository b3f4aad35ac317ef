package io.taskgate.repair.fixes;

import static java.util.Objects.requireNonNull;

import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.record.Turn;

final class RenameRoles implements Fix {
    @Override
    public String rule() {
        return "role-alias";
    }

    @Override
    public void apply(TaskRecord record) {
        record.conversation().allTurns().stream()
                .filter(Turn::hasRoleAlias)
                .forEach(turn -> turn.role().set(requireNonNull(turn.usualRole())));
    }
}
