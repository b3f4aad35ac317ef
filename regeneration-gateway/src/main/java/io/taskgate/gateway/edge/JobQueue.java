package io.taskgate.gateway.edge;

import io.taskgate.service.kafka.InstanceConfig;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/** Who works on which job, and when. All times are the database's, so replicas' clocks need not agree. */
@Singleton
class JobQueue {
    /** How long the jobs of a replica that died for good lie idle. */
    static final Duration LEASE = Duration.ofSeconds(60);

    private final Sql sql;
    private final String owner;

    JobQueue(Sql sql, InstanceConfig instance) {
        this.sql = sql;
        this.owner = instance.id();
    }

    /** The jobs that have waited longest, but none in hand, whose lease may have run out while the database was away. */
    List<Job> claim(int most, Set<Long> inHand) {
        return sql.run("""
                with due as materialized (
                  select id from gateway.job where state <> 'done' and due_at <= now() and id <> all($3)
                  order by due_at limit $4 for update skip locked
                )
                update gateway.job job set owner = $1, due_at = now() + make_interval(secs => $2)
                from due where job.id = due.id
                returning job.id, tries, state = 'answered' as answered
                """, owner, seconds(LEASE), inHand.toArray(Long[]::new), (long) most).stream()
                .map(row -> new Job(row.getLong("id"), row.getInteger("tries"), row.getBoolean("answered")))
                .toList();
    }

    void renew(Set<Long> inHand) {
        sql.run(
                "update gateway.job set due_at = now() + make_interval(secs => $2) where owner = $1 and id = any($3)",
                owner,
                seconds(LEASE),
                inHand.toArray(Long[]::new));
    }

    void postpone(Job job, Duration wait) {
        sql.run("""
                update gateway.job set owner = null, tries = tries + 1, due_at = now() + make_interval(secs => $2)
                where owner = $1 and id = $3
                """, owner, seconds(wait), job.id());
    }

    /** Puts every job that this instance holds, or held before a crash, back at its old place in the queue. */
    void releaseAll(Duration wait) {
        sql.run(
                wait,
                "update gateway.job set owner = null, due_at = created_at where owner = $1 and state <> 'done'",
                owner);
    }

    /** The jobs of all replicas that are not done. */
    long size() {
        return sql.run("select count(*) from gateway.job where state <> 'done'")
                .get(0)
                .getLong(0);
    }

    private static double seconds(Duration time) {
        return time.toMillis() / 1000.0;
    }
}
