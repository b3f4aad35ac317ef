package io.taskgate.report.task;

import static java.util.Comparator.comparingInt;

import io.taskgate.model.Payload;
import io.taskgate.report.store.Database;
import io.taskgate.report.task.TaskHistory.Ending;
import io.taskgate.report.task.TaskHistory.Step;
import io.taskgate.report.task.TaskHistory.Text;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a task's texts and verdicts side by side. */
@Singleton
class Histories {
    private record Version(UUID content, @Nullable String change, Instant createdAt) {}

    private final Database database;
    private final Contents contents;

    Histories(Database database, Contents contents) {
        this.database = database;
        this.contents = contents;
    }

    TaskHistory of(TaskRow task) {
        List<Ending> endings = rowsOf(task, OutcomeRow.class).stream()
                .map(row -> new Ending(row.key.round(), row.outcome, row.reason, row.detail, row.createdAt))
                .toList();
        Map<RevisionKey, VerdictRow> verdicts = new HashMap<>();
        rowsOf(task, VerdictRow.class).forEach(row -> verdicts.put(row.key, row));
        Map<RevisionKey, Version> versions = new HashMap<>();
        for (RevisionRow row : rowsOf(task, RevisionRow.class)) {
            versions.put(row.key, new Version(row.content, row.change, row.createdAt));
        }
        versions.put(new RevisionKey(task.id, 1, 0), new Version(task.original, null, task.submittedAt));
        Map<UUID, Payload> texts =
                contents.read(versions.values().stream().map(Version::content).toList());
        List<Step> steps = Stream.concat(versions.keySet().stream(), verdicts.keySet().stream())
                .distinct()
                .sorted(comparingInt(RevisionKey::round).thenComparingInt(RevisionKey::revision))
                .map(place -> step(place, versions.get(place), verdicts.get(place), texts))
                .toList();
        return new TaskHistory(TaskView.of(task), steps, endings);
    }

    private static Step step(
            RevisionKey place, @Nullable Version version, @Nullable VerdictRow verdict, Map<UUID, Payload> texts) {
        Payload text = version == null ? null : texts.get(version.content());
        return new Step(
                place.round(),
                place.revision(),
                version == null ? null : version.change(),
                text == null ? null : Text.of(text),
                version == null ? null : version.createdAt(),
                verdict == null ? null : verdict.report,
                verdict == null ? null : verdict.createdAt);
    }

    private <T> List<T> rowsOf(TaskRow task, Class<T> entity) {
        String query = "from " + entity.getSimpleName() + " where key.taskId = :task order by key.round";
        return database.inTransaction(session -> session.createSelectionQuery(query, entity)
                .setParameter("task", task.id)
                .getResultList());
    }
}
