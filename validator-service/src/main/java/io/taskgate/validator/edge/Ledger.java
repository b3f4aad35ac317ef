package io.taskgate.validator.edge;

import io.taskgate.service.message.Generations;
import io.taskgate.validator.Inspection;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Remembers which revisions have been seen and which fingerprints are taken. It is written before the Kafka
 * transaction, so every answer is one that a replay of the same position gets again.
 */
@Singleton
class Ledger {
    private static final Duration WAIT = Duration.ofSeconds(30);
    private static final int SWEPT_AT_ONCE = 5000;

    /**
     * The updates change nothing; they make RETURNING give the stored row. Rows are locked in one order to avoid
     * deadlock. The planner takes a batch for ten rows, and would compare each with every other: {@code is true} and
     * the full join leave it only hashing and sorting.
     */
    private static final String RECORD = """
            with batch as (
              select * from unnest($1::uuid[], $2::int[], $3::int[], $4::text[], $5::text[], $6::uuid[])
                with ordinality as b(task_id, round, revision, position, dataset, fingerprint, n)
            ), seen as (
              insert into validator.sighting as s (task_id, round, revision, position, scope)
              select distinct on (task_id, round, revision) task_id, round, revision, position, dataset from batch
              order by task_id, round, revision, n
              on conflict (task_id, round, revision) do update set position = s.position
              returning *
            ), fresh as (
              select * from batch
              where ((task_id, round, revision, position) in (select task_id, round, revision, position from seen)) is true
            ), claimed as (
              insert into validator.fingerprint as f (dataset, fingerprint, task_id)
              select distinct on (dataset, fingerprint) dataset, fingerprint, task_id from fresh
              where fingerprint is not null order by dataset, fingerprint, n
              on conflict (dataset, fingerprint) do update set task_id = f.task_id
              returning *
            )
            select n, claimed.task_id as owner from fresh full join claimed using (dataset, fingerprint) order by n
            """;

    /** An arrival and what was found in it. */
    record Checked(Arrival arrival, Inspection inspection) {}

    private final Pool database;

    Ledger(Pool database) {
        this.database = database;
    }

    /** The batch without its resends, and with a finding on each record that another task was accepted with first. */
    List<Checked> record(List<Checked> batch) {
        Tuple columns = Tuple.tuple()
                .addArrayOfUUID(batch.stream()
                        .map(each -> uuid(each.arrival().task().id()))
                        .toArray(UUID[]::new))
                .addArrayOfInteger(batch.stream()
                        .map(each -> each.arrival().progress().round())
                        .toArray(Integer[]::new))
                .addArrayOfInteger(batch.stream()
                        .map(each -> each.arrival().progress().revision())
                        .toArray(Integer[]::new))
                .addArrayOfString(batch.stream()
                        .map(each -> each.arrival().position().toString())
                        .toArray(String[]::new))
                .addArrayOfString(batch.stream()
                        .map(each -> Generations.scope(
                                each.arrival().task().dataset(),
                                each.arrival().task().generation()))
                        .toArray(String[]::new))
                .addArrayOfUUID(batch.stream().map(Ledger::fingerprint).toArray(UUID[]::new));
        List<Checked> fresh = new ArrayList<>();
        for (Row row : database.preparedQuery(RECORD).execute(columns).await().atMost(WAIT)) {
            Checked checked = batch.get(row.getInteger("n") - 1);
            UUID owner = row.getUUID("owner");
            boolean first =
                    owner == null || owner.equals(uuid(checked.arrival().task().id()));
            fresh.add(
                    first
                            ? checked
                            : new Checked(
                                    checked.arrival(),
                                    checked.inspection()
                                            .asDuplicateOf("task "
                                                    + String.valueOf(owner).replace("-", ""))));
        }
        return fresh;
    }

    /** Deletes some rows of deleted datasets, and says whether there were any. */
    boolean sweep() {
        return database.preparedQuery("select validator.sweep($1)")
                .execute(Tuple.of(SWEPT_AT_ONCE))
                .await()
                .atMost(WAIT)
                .iterator()
                .next()
                .getBoolean(0);
    }

    private static @Nullable UUID fingerprint(Checked checked) {
        return checked.inspection()
                .fingerprint()
                .map(print -> new UUID(print.high(), print.low()))
                .orElse(null);
    }

    private static UUID uuid(String taskId) {
        return new UUID(HexFormat.fromHexDigitsToLong(taskId, 0, 16), HexFormat.fromHexDigitsToLong(taskId, 16, 32));
    }
}
