package io.taskgate.model.event;

import io.taskgate.model.routing.Change;
import io.taskgate.model.routing.Progress;

/** Sends a record back to the validator. The progress already counts the change. */
public record Revision(TaskRef task, Progress progress, Change change) {}
