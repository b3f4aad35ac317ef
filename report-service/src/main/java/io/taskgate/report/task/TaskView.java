package io.taskgate.report.task;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import io.taskgate.model.Source;
import io.taskgate.report.store.Ids;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A task as the API gives it. The outcome, attempts and fixes are those of its latest round. */
@JsonNaming(SnakeCaseStrategy.class)
record TaskView(
        String taskId,
        @Nullable String producerKey,
        @Nullable String uploadId,
        Source source,
        String profile,
        String outcome,
        @Nullable String reason,
        @Nullable String detail,
        int round,
        int attempts,
        List<String> fixes,
        Instant submittedAt) {

    static TaskView of(TaskRow task) {
        return new TaskView(
                Ids.text(task.id),
                task.producerKey,
                task.uploadId == null ? null : Ids.text(task.uploadId),
                new Source(task.sourceFile, task.sourceLine, task.sourceRecord),
                requireNonNullElse(task.profile, task.requestedProfile),
                task.outcome,
                task.reason,
                task.detail,
                task.round,
                task.attempts,
                task.fixes == null
                        ? List.of()
                        : Arrays.stream(task.fixes).distinct().toList(),
                task.submittedAt);
    }
}
