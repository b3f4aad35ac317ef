package io.taskgate.model.event;

import static java.util.Objects.requireNonNull;

import io.taskgate.model.report.Finding;
import io.taskgate.model.routing.Change;
import io.taskgate.model.routing.Progress;
import io.taskgate.model.routing.Scope;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a repair or a regeneration.
 *
 * @param scope null for a repair
 * @param requirements what the profile's rules ask of a record, in sentences for a model; empty for a repair
 * @param lastProblem what was wrong with the model's last reply, when it could not be used at all
 */
public record WorkOrder(
        TaskRef task,
        Progress progress,
        List<Finding> findings,
        @Nullable Scope scope,
        List<String> requirements,
        @Nullable String lastProblem) {

    public WorkOrder {
        requireNonNull(task);
        requireNonNull(progress);
        requireNonNull(findings);
        requireNonNull(requirements);
    }

    public Revision answer(Change change) {
        return new Revision(task, progress.after(change), change);
    }
}
