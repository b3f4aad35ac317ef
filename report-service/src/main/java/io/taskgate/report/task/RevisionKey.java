package io.taskgate.report.task;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.util.UUID;

/** One revision in one round of a task. The original is revision 0 of round 1. */
@Embeddable
record RevisionKey(@Column(name = "task_id") UUID taskId, int round, int revision) {}
