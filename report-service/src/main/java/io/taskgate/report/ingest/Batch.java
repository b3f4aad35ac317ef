package io.taskgate.report.ingest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.mutiny.Uni;
import io.taskgate.model.event.DatasetNames;
import io.taskgate.model.json.Json;
import io.taskgate.report.store.Erasure;
import io.taskgate.report.store.Ids;
import io.taskgate.report.store.Packing;
import io.taskgate.service.message.Generations;
import java.time.Instant;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.hibernate.reactive.mutiny.Mutiny;

/**
 * The rows of one transaction, written with one statement per table. Every transaction takes the tables, and the rows
 * of each, in the same order, so replicas cannot deadlock.
 */
final class Batch {
    /** A dataset was deleted after the batch was put together, so nothing of it was written. */
    static final class Overtaken extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** One generation of a dataset. */
    record Owner(String dataset, int generation) {
        String scope() {
            return Generations.scope(dataset, generation);
        }
    }

    /** In the order of writing. */
    enum Table {
        REVISION(Statements.insertInto("revision")),
        VERDICT(Statements.insertInto("verdict")),
        OUTCOME(Statements.insertInto("outcome")),
        DATASET(Statements.LOCK_DATASETS),
        THRESHOLD(Statements.UPDATE_THRESHOLDS),
        TASK(Statements.INSERT_TASKS),
        STANDING(Statements.UPDATE_STANDINGS);

        private final String statement;

        Table(String statement) {
            this.statement = statement;
        }
    }

    private record Verdict(Instant time, JsonNode report) {}

    final NewContents contents = new NewContents();

    private final Map<Table, SortedMap<String, ObjectNode>> tables = new EnumMap<>(Table.class);
    private final Set<Owner> owners = new HashSet<>();
    private final Map<Map.Entry<Owner, String>, Verdict> latestVerdicts = new HashMap<>();
    private final Set<String> erased = new HashSet<>();

    /**
     * Of rows with the same key, the first stays.
     *
     * @param restOfKey what tells the row from the task's others in that table
     */
    void add(Table table, Owner owner, String taskId, String restOfKey, ObjectNode row) {
        String dataset = owner.dataset();
        boolean isKnown = owners.contains(owner);
        if (!Ids.isId(taskId) || (!isKnown && DatasetNames.problemWith(dataset).isPresent())) {
            throw new IllegalArgumentException("No task can have this id and dataset");
        }
        if (!isKnown) {
            owners.add(owner);
            put(Table.DATASET, dataset, Json.object().put("name", dataset));
        }
        put(table, taskId + restOfKey, row);
        put(Table.STANDING, taskId + dataset, Json.object().put("id", taskId).put("dataset", dataset));
    }

    /** Notes the limits in a verdict that has been added. Of a profile's verdicts, the latest counts. */
    void thresholds(Owner owner, String profile, Instant time, JsonNode report) {
        latestVerdicts.merge(
                Map.entry(owner, profile),
                new Verdict(time, report),
                (old, next) -> old.time().isAfter(next.time()) ? old : next);
    }

    private void putThresholds(Owner owner, String profile, Verdict latest) {
        ObjectNode row = Json.object()
                .put("dataset", owner.dataset())
                .put("generation", owner.generation())
                .put("profile", profile)
                .put("seen_at", latest.time().toString())
                .put("limits", Measures.thresholds(latest.report()));
        put(Table.THRESHOLD, owner.scope() + "\0" + profile, row);
    }

    /** For a deleted task whose submission comes late. Its events may have come early, and only its id finds them. */
    void erase(String dataset, String taskId) {
        erased.add(taskId);
        put(Table.DATASET, dataset, Json.object().put("name", dataset));
    }

    private void put(Table table, String key, ObjectNode row) {
        tables.computeIfAbsent(table, unused -> new TreeMap<>()).putIfAbsent(key, row);
    }

    /** Call on a thread that may block: the rows are encoded here, and not on the event loop. */
    Function<Mutiny.Session, Uni<Integer>> writer(Packing packing) {
        latestVerdicts.forEach((of, latest) -> putThresholds(of.getKey(), of.getValue(), latest));
        Function<Mutiny.Session, Uni<Integer>> contentWriter = contents.writer(packing);
        Map<Table, String> encoded = new EnumMap<>(Table.class);
        tables.forEach((table, rows) -> encoded.put(table, encode(rows.values())));
        String ownerRows = encode(owners.stream()
                .map(owner -> Json.object().put("name", owner.dataset()).put("generation", owner.generation()))
                .toList());
        return session -> {
            Uni<Integer> written = contentWriter.apply(session);
            for (Map.Entry<Table, String> rows : encoded.entrySet()) {
                written = written.chain(() -> session.createNativeQuery(rows.getKey().statement)
                        .setParameter("rows", rows.getValue())
                        .executeUpdate());
            }
            return written.call(
                            () -> erased.isEmpty() ? Uni.createFrom().voidItem() : Erasure.ofStrays(session, erased))
                    .call(() -> requireAlive(session, ownerRows));
        };
    }

    private static Uni<Long> requireAlive(Mutiny.Session session, String ownerRows) {
        return session.createNativeQuery(Statements.COUNT_DELETED, Long.class)
                .setParameter("rows", ownerRows)
                .getSingleResult()
                .invoke(deleted -> {
                    if (deleted > 0) {
                        throw new Overtaken();
                    }
                });
    }

    private static String encode(Collection<ObjectNode> rows) {
        return Json.write(Json.array().addAll(rows));
    }
}
