package io.taskgate.report.task;

import io.taskgate.model.text.Texts;
import io.taskgate.report.store.Database;
import io.taskgate.report.store.Ids;
import io.taskgate.report.store.Outcome;
import io.taskgate.service.http.Problem;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;

/** Finds tasks, in the order of their submission. */
@Singleton
class Tasks {
    private static final String SELECT = "select " + TaskRow.COLUMNS + " from report.task ";

    /**
     * What a task must match. A null part matches every task.
     *
     * @param rule found as an error in any of the task's verdicts
     */
    record Filter(
            String dataset,
            Outcome outcome,
            @Nullable String reason,
            @Nullable String rule,

            @Nullable UUID upload) {

        Filter(String dataset, Outcome outcome) {
            this(dataset, outcome, null, null, null);
        }
    }

    /** {@code next} is null on the last page. */
    record Page(List<TaskRow> tasks, @Nullable String next) {}

    private final Database database;

    Tasks(Database database) {
        this.database = database;
    }

    /** Ends the request with 404 when the dataset has no such task. */
    TaskRow require(String dataset, String id) {
        return Ids.parse(id)
                .flatMap(parsed -> database.inTransaction(
                        session -> session.find(TaskRow.class, parsed).map(Optional::ofNullable)))
                .filter(task -> task.dataset.equals(dataset))
                .orElseThrow(() -> new Problem(
                        404, "The dataset " + Texts.quote(dataset) + " has no task " + Texts.quote(id) + "."));
    }

    /** A page for a client, which gives its place as text. */
    Page pageAfter(Filter filter, @Nullable String after, int size) {
        List<TaskRow> found = page(filter, after == null ? null : Cursor.parse(after), size + 1);
        return found.size() > size
                ? new Page(
                        found.subList(0, size), Cursor.at(found.get(size - 1)).text())
                : new Page(found, null);
    }

    List<TaskRow> page(Filter filter, @Nullable Cursor after, int limit) {
        Where where = new Where();
        where.and("dataset = :dataset", "dataset", filter.dataset());
        where.and("outcome = :outcome", "outcome", filter.outcome().code());
        where.and("reason = :reason", "reason", filter.reason());
        where.and("errors @> array[cast(:rule as text)]", "rule", filter.rule());

        // An upload's tasks all have its time, which leads to them through the indexes that give the order.
        where.and(
                "upload_id = :upload and submitted_at = (select started_at from report.upload u where u.id = :upload)",
                "upload",
                filter.upload());
        if (after != null) {
            where.conditions.add("(submitted_at, ordinal, id) > (:time, :ordinal, :id)");
            where.values.putAll(Map.of("time", after.submittedAt(), "ordinal", after.ordinal(), "id", after.id()));
        }
        String sql = SELECT + "where " + String.join(" and ", where.conditions)
                + " order by submitted_at, ordinal, id limit " + limit;
        return database.inTransaction(session -> {
            Mutiny.SelectionQuery<TaskRow> query = session.createNativeQuery(sql, TaskRow.class);
            where.values.forEach(query::setParameter);
            return query.getResultList();
        });
    }

    private static final class Where {
        final List<String> conditions = new ArrayList<>();
        final Map<String, Object> values = new HashMap<>();

        void and(String condition, String parameter, @Nullable Object value) {
            if (value != null) {
                conditions.add(condition);
                values.put(parameter, value);
            }
        }
    }
}
