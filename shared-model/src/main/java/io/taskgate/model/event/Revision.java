package io.taskgate.model.event;

import static java.util.Objects.requireNonNull;

import io.taskgate.model.routing.Change;
import io.taskgate.model.routing.Progress;

/** Sends a record back to the validator. The progress already counts the change. */
public record Revision(TaskRef task, Progress progress, Change change) {
    public Revision {
        requireNonNull(task);
        requireNonNull(progress);
        requireNonNull(change);
    }
}
