package io.taskgate.report.task;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import io.taskgate.report.store.Ids;
import io.taskgate.report.store.Outcome;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Where in an upload its rejected records are, in the file's order. */
@Singleton
public class FailedLines {
    /**
     * One rejected record.
     *
     * @param rules those that its last verdict found broken
     */
    @JsonNaming(SnakeCaseStrategy.class)
    public record FailedLine(
            String file,
            long line,
            long record,
            String taskId,
            @Nullable String reason,
            @Nullable String detail,
            List<String> rules) {}

    /** The second part is null on the last page. */
    @JsonNaming(SnakeCaseStrategy.class)
    public record Page(
            List<FailedLine> failedLines, @Nullable String failedLinesNext) {}

    private final Tasks tasks;

    FailedLines(Tasks tasks) {
        this.tasks = tasks;
    }

    public Page of(String dataset, UUID upload, @Nullable String after, int size) {
        Tasks.Page page = tasks.pageAfter(new Tasks.Filter(dataset, Outcome.REJECTED, null, null, upload), after, size);
        return new Page(page.tasks().stream().map(FailedLines::line).toList(), page.next());
    }

    private static FailedLine line(TaskRow task) {
        return new FailedLine(
                task.sourceFile,
                task.sourceLine,
                task.sourceRecord,
                Ids.text(task.id),
                task.reason,
                task.detail,
                task.lastErrors == null ? List.of() : List.of(task.lastErrors));
    }
}
