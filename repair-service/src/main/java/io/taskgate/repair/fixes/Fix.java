package io.taskgate.repair.fixes;

import io.taskgate.model.record.TaskRecord;

/**
 * Mends one rule's findings by editing a record in place. It decides for itself what it can mend, and leaves the rest.
 * A safe fix only moves, re-encodes or unwraps what is there, or adds markup or a default that the profile states.
 */
public interface Fix {

    String rule();

    void apply(TaskRecord record);

    /** Whether it guesses or deletes text, and so runs only where a profile or a flag allows it. */
    default boolean isUnsafe() {
        return false;
    }
}
