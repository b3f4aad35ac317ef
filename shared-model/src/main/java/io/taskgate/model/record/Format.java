package io.taskgate.model.record;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.TaskShape;

/** The layouts of record that Taskgate reads. */
public enum Format {
    CODING_TASK("coding-task", TaskShape.CONVERSATIONS),
    MESSAGES("messages", "messages"),
    UNKNOWN("unknown", "messages");

    private final String code;
    private final String turnsKey;

    Format(String code, String turnsKey) {
        this.code = code;
        this.turnsKey = turnsKey;
    }

    /** The name in reports. */
    public String code() {
        return code;
    }

    String turnsKey() {
        return turnsKey;
    }

    /** A profile with a {@code task} section reads every record as a coding task. */
    public static Format of(JsonNode root, Profile profile) {
        if (profile.task().isPresent() || (root.has("training_data_id") && root.has(CODING_TASK.turnsKey))) {
            return CODING_TASK;
        }
        return root.has(MESSAGES.turnsKey) ? MESSAGES : UNKNOWN;
    }
}
