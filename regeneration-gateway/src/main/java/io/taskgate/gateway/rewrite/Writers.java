package io.taskgate.gateway.rewrite;

import io.taskgate.model.coding.CodingTask;
import io.taskgate.model.record.Field;
import io.taskgate.model.record.TaskRecord;

/** Keeps a coding task's model field naming everyone who wrote its turns, as in {@code a; turns 3-6: b; turn 4: c}. */
final class Writers {
    private static final int FIRST = CodingTask.OPENING_TURNS + 1;

    private Writers() {}

    static void ofFollowUps(TaskRecord task, String model) {
        String turns = "turns " + FIRST + "-" + task.codingTask().shape().turns();
        credit(task, "; (?:turns " + FIRST + "-|turn )\\d+: .*\\z", turns, model);
    }

    static void ofTurn(TaskRecord task, int number, String model) {
        credit(task, "; turn " + number + ": [^;]*", "turn " + number, model);
    }

    private static void credit(TaskRecord task, String superseded, String turns, String model) {
        String name = task.profile().regeneration().model();
        Field writer = task.field(name);
        if (task.codingTask().shape().fields().containsKey(name)
                && writer.value().isTextual()) {
            String others = writer.text().replaceFirst(superseded, "");
            writer.set(others.equals(model) ? model : others + "; " + turns + ": " + model);
        }
    }
}
