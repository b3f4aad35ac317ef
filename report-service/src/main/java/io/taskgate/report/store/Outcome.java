package io.taskgate.report.store;

import java.util.Locale;

/** Where a task stands in its latest round. */
public enum Outcome {
    ACCEPTED,
    REJECTED,
    IN_PROGRESS;

    /** The name in the database and in the API. */
    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }
}
