package io.taskgate.report.ingest;

import io.taskgate.report.store.Erasure;

/** The SQL of a {@link Batch}. Each statement takes its rows as one JSON array, and can be repeated without harm. */
final class Statements {
    private static final String ROWS = "cast(cast(:rows as text) as json)";

    /** Gives those of the hashes that are stored, with commas between them. */
    static final String FIND_CONTENTS = """
            select coalesce(string_agg(cast(hash as text), ','), '') from report.content where hash = any (%s)
            """.formatted(Erasure.ids("hashes"));

    /** The texts travel end to end in one binary parameter, which spares them any escaping. */
    static final String INSERT_CONTENTS = """
            insert into report.content (hash, size, bytes, packed)
            select hash, size, case when not packed then part end, case when packed then part end
            from json_to_recordset(%s) as given (hash uuid, size bigint, packed boolean, start integer, length integer),
              lateral (select substring(cast(:bytes as bytea) from start for length) as part offset 0) cut
            on conflict do nothing
            """.formatted(ROWS);

    /**
     * Locks each row without changing it. Of two transactions that each hold some of a task's events, the later to get
     * the lock then sees them all.
     */
    static final String LOCK_DATASETS = """
            insert into report.dataset (name)
            select name from json_to_recordset(%s) as given (name text)
            on conflict (name) do update set name = excluded.name where false
            """.formatted(ROWS);

    /** Asked with the datasets locked, so no deletion can come between the answer and the commit. */
    static final String COUNT_DELETED = """
            select count(*) from json_to_recordset(%s) as given (name text, generation integer)
            join report.deletion d on d.dataset = given.name and d.generation >= given.generation
            """.formatted(ROWS);

    /**
     * The records of one upload share a time, so they sort as in their file however the partitions deliver them. A task
     * that is stored already is left out before it can take up a number in a block.
     */
    static final String INSERT_TASKS = """
            insert into report.task (id, dataset, submitted_at, ordinal, producer_key, upload_id, requested_profile,
              source_file, source_line, source_record, framing, guessed_encoding, original, context, generation)
            select t.id, t.dataset, coalesce(u.started_at, t.submitted_at), ordinal, producer_key, u.id,
              requested_profile, source_file, source_line, source_record, framing, guessed_encoding, original, context,
              t.generation
            from json_populate_recordset(cast(null as report.task), %s) t
            left join report.upload u on u.id = t.upload_id and u.dataset = t.dataset
            where not exists (select from report.task stored where stored.id = t.id offset 0)
            on conflict do nothing
            """.formatted(ROWS);

    /**
     * Derives where each task stands from all that is stored about it, so the order of arrival cannot matter. An
     * outcome counts once the verdict that explains it is there too; the validator publishes the two together. So
     * a first verdict that ends its task waits for that outcome, which spares most tasks a second update.
     */
    static final String UPDATE_STANDINGS = """
            with latest as materialized (
              select given.id, given.dataset, coalesce(v.round, r.round) as round, v.revision, v.attempts, v.profile,
                v.errors, r.round is not null as revised, first_only, o.outcome, o.reason, o.detail, o.content, o.size,
                o.created_at
              from json_to_recordset(%s) as given (id uuid, dataset text)
              left join lateral (
                select round from report.revision where task_id = given.id order by round desc limit 1) r on true
              left join lateral (
                select round, revision, attempts, route, profile, errors,
                  round = 1 and revision = 0 and r.round is null as first_only
                from report.verdict where task_id = given.id and round >= coalesce(r.round, 0)
                order by round desc, revision desc limit 1) v on true
              left join lateral (
                select * from report.outcome
                where task_id = given.id and round = v.round and outcome = v.route limit 1) o on true
              where case when first_only and v.route in ('accepted', 'rejected') then o.outcome is not null
                else coalesce(v.round, r.round) is not null end
            ), standing as materialized (
              select l.id, l.dataset, l.round, coalesce(l.attempts, 0) as attempts, l.profile,
                coalesce(l.outcome, 'in_progress') as outcome, l.reason, l.detail,
                case when l.outcome = 'accepted' then
                  case when l.attempts > 0 then 'regeneration' when l.revision > 0 then 'repair' else 'first_pass' end
                end as accepted_by,
                l.content as result, l.size as result_size,
                case when l.revised then (
                  select array_agg(fix order by revision, n)
                  from report.revision, unnest(fixes) with ordinality as applied (fix, n)
                  where task_id = l.id and round = l.round) end as fixes,
                case when l.outcome = 'rejected' then l.errors end as last_errors,
                f.tool_calls, case when cardinality(f.errors) > 0 then f.errors end as first_errors,
                cardinality(f.errors) = 0 as first_passed, f.labels, f.stats,
                c.via, case when l.outcome is null then c.stage end as stage, c.tries, l.created_at as decided_at,
                case when first_only and cardinality(l.errors) = 0 then null else (
                  select array_agg(distinct error) from report.verdict, unnest(errors) as error
                  where task_id = l.id) end as errors
              from latest l
              left join lateral (
                select errors, tool_calls, labels, stats from report.verdict
                where task_id = l.id and round = 1 and revision = 0 limit 1) f on true
              cross join lateral report.course(l.id, l.round) c
            )
            update report.task t
            set (round, attempts, profile, outcome, reason, detail, accepted_by, result, result_size, fixes,
                tool_calls, first_errors, last_errors, errors, first_passed, labels, stats, via, stage, tries,
                decided_at)
              = (s.round, s.attempts, s.profile, s.outcome, s.reason, s.detail, s.accepted_by, s.result, s.result_size,
                s.fixes, s.tool_calls, s.first_errors, s.last_errors, s.errors, s.first_passed, s.labels, s.stats,
                s.via, s.stage, s.tries, s.decided_at)
            from standing s
            where t.id = s.id and t.dataset = s.dataset
              and (t.round, t.attempts, t.profile, t.outcome, t.result, t.fixes, t.errors, t.first_passed, t.via,
                  t.stage, t.tries)
                is distinct from
                (s.round, s.attempts, s.profile, s.outcome, s.result, s.fixes, s.errors, s.first_passed, s.via,
                  s.stage, s.tries)
            """.formatted(ROWS);

    /** Keeps each profile's latest, whichever comes first. */
    static final String UPDATE_THRESHOLDS = """
            insert into report.threshold as t
            select * from json_populate_recordset(cast(null as report.threshold), %s)
            on conflict (dataset, generation, profile) do update set seen_at = excluded.seen_at, limits = excluded.limits
            where excluded.seen_at >= t.seen_at
            """.formatted(ROWS);

    private Statements() {}

    /** For rows that have every column of their table. */
    static String insertInto(String table) {
        return """
                insert into report.%1$s
                select * from json_populate_recordset(cast(null as report.%1$s), %2$s)
                on conflict do nothing
                """.formatted(table, ROWS);
    }
}
