package io.taskgate.gateway.edge;

import io.taskgate.gateway.provider.Reply;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.inject.Singleton;
import java.time.Duration;

/**
 * Tells a record that fails the model from a model that fails every record. A failed try becomes a strike only once
 * the model has answered a call that began later, so an outage of any length gives a record one strike at most.
 */
@Singleton
class Strikes {
    private final Sql sql;

    Strikes(Sql sql) {
        this.sql = sql;
    }

    /**
     * @param open whether the last failed try is yet to be judged
     * @param othersSince whether the model has answered a call that began after that try did
     * @param othersAtFirst whether it has answered any record since shortly before the first failed try
     */
    record Evidence(int strikes, String problem, boolean open, boolean othersSince, boolean othersAtFirst) {}

    void suspect(Job job, Reply.Unavailable why, Duration took) {
        sql.run("""
                update gateway.job set problem = $2, failed_try_at = now() - make_interval(secs => $3),
                  first_failed_try_at = coalesce(first_failed_try_at, now() - make_interval(secs => $3))
                where id = $1
                """, job.id(), why.problem(), took.toMillis() / 1000.0);
    }

    Evidence against(Job job) {
        Row row = sql.run("""
                select strikes, problem, failed_try_at is not null as open,
                  exists (select from gateway.call where answered_at > failed_try_at and started_at > failed_try_at) as since,
                  exists (select from gateway.call where answered_at > first_failed_try_at - interval '2 seconds') as at_first
                from gateway.job where id = $1
                """, job.id()).get(0);
        return new Evidence(
                row.getInteger("strikes"),
                row.getString("problem"),
                row.getBoolean("open"),
                row.getBoolean("since"),
                row.getBoolean("at_first"));
    }

    void strike(Job job) {
        sql.run(
                "update gateway.job set strikes = strikes + 1, failed_try_at = null where id = $1 and failed_try_at is not null",
                job.id());
    }
}
