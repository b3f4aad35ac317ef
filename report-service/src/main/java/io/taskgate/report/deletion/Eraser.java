package io.taskgate.report.deletion;

import io.smallrye.mutiny.Uni;
import io.taskgate.report.folder.Folders;
import io.taskgate.report.store.Database;
import io.taskgate.report.store.DeletionRow;
import io.taskgate.report.store.Deletions;
import io.taskgate.report.store.Erasure;
import io.taskgate.report.store.Packing;
import io.taskgate.report.store.Rows;
import io.taskgate.report.store.StoredContexts;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hibernate.reactive.mutiny.Mutiny;

/** Erases a deleted generation's history, in transactions short enough for ingestion to go on between them. */
@Singleton
class Eraser {
    private static final int TASKS_AT_ONCE = 1000;
    private static final int BYTES_AT_ONCE = 32 << 20;

    /** In the index's order, where the deleted generation comes before the next. */
    private static final String PAGE = """
            select cast(id as text), cast(context as text) from (
              select id, context, sum(size) over (order by id rows between unbounded preceding and 1 preceding) as ahead
              from (
                select id, context, (select size from report.content where hash = original) from report.task
                where dataset = :dataset and generation <= :generation
                order by submitted_at, ordinal, id limit %d) page) sized
            where coalesce(ahead, 0) < %d
            """.formatted(TASKS_AT_ONCE, BYTES_AT_ONCE);

    /** No upload of the next generation can exist before the last of these. */
    private static final List<String> LAST_STEPS = List.of(
            "delete from report.upload where dataset = :dataset",
            "delete from report.tally where dataset = :dataset and tasks = 0",
            "update report.deletion set finished = true where dataset = :dataset and not finished");

    private final Database database;

    Eraser(Database database) {
        this.database = database;
    }

    /** Erases some of its tasks or files or, when none is left, finishes the deletion. */
    void step(DeletionRow deletion) {
        database.inTransaction(session -> Deletions.lock(session, deletion.dataset)
                .chain(() -> Deletions.latest(session, deletion.dataset))
                .map(Optional::orElseThrow)
                // Another replica may have finished it, and the name may be in use again.
                .chain(last ->
                        last.finished || !last.announced ? Uni.createFrom().item(0) : erasePage(session, last)));
    }

    private static Uni<Integer> erasePage(Mutiny.Session session, DeletionRow deletion) {
        return session.createNativeQuery(PAGE, Object[].class)
                .setParameter("dataset", deletion.dataset)
                .setParameter("generation", deletion.generation)
                .getResultList()
                .chain(tasks -> tasks.isEmpty()
                        ? Folders.sweep(session, deletion.dataset)
                                .chain(more -> more ? Uni.createFrom().item(0) : finish(session, deletion.dataset))
                        : sharedParts(session, column(tasks, 1))
                                .chain(parts -> Erasure.of(session, column(tasks, 0), parts)));
    }

    /** The toolsets and system prompts that these contexts name. */
    private static Uni<List<String>> sharedParts(Mutiny.Session session, List<String> contexts) {
        return session.createNativeQuery(
                        "select bytes, packed from report.content where hash = any (" + Erasure.ids("hashes") + ")",
                        Object[].class)
                .setParameter("hashes", String.join(",", contexts))
                .getResultList()
                .map(stored -> stored.stream()
                        .map(row -> Packing.unpack((byte[]) row[0], (byte[]) row[1]))
                        .flatMap(StoredContexts::sharedParts)
                        .distinct()
                        .toList());
    }

    private static Uni<Integer> finish(Mutiny.Session session, String dataset) {
        Uni<Integer> done = Uni.createFrom().item(0);
        for (String statement : LAST_STEPS) {
            done = done.chain(() -> Rows.update(session, statement, Map.of("dataset", dataset)));
        }
        return done;
    }

    private static List<String> column(List<Object[]> rows, int index) {
        return rows.stream()
                .map(row -> (String) row[index])
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }
}
