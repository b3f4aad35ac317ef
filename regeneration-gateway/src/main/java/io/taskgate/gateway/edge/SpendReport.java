package io.taskgate.gateway.edge;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import io.vertx.mutiny.sqlclient.Row;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the ledger as JSON. An amount that is unknown is left out, never given as zero. */
@Singleton
class SpendReport {
    private static final List<String> GROUPS = List.of("dataset", "model", "scope");
    private static final String SUMS = """
            count(*) as calls, sum(input_tokens)::bigint as input_tokens, sum(output_tokens)::bigint as output_tokens,
            sum(cost) as cost, sum(charged) filter (where cost is null) as estimated_cost
            """;

    private final Sql sql;

    SpendReport(Sql sql) {
        this.sql = sql;
    }

    /** {@code total}, and {@code by_dataset}, {@code by_model} and {@code by_scope}, of one dataset or of all. */
    ObjectNode totals(@Nullable String dataset) {
        ObjectNode totals = Json.object();
        ObjectNode total = totals.putObject("total");
        GROUPS.forEach(group -> totals.putArray("by_" + group));
        for (Row row : sql.run("select dataset, model, scope, " + SUMS + """
                from gateway.call where $1::text is null or dataset = $1
                group by grouping sets ((), dataset, model, scope) order by dataset, model, scope
                """, dataset)) {
            ObjectNode sums = GROUPS.stream()
                    .filter(group -> row.getString(group) != null)
                    .findFirst()
                    .map(group ->
                            totals.withArrayProperty("by_" + group).addObject().put(group, row.getString(group)))
                    .orElse(total);
            usage(sums.put("calls", row.getLong("calls")), row);
        }
        return totals;
    }

    /** Empty for a task that never came to the gateway. */
    Optional<ObjectNode> task(String id) {
        List<Row> jobs = sql.run(
                "select dataset, round, attempt, scope, state, tries, problem, result from gateway.job where task_id = $1 order by round, attempt",
                id);
        if (jobs.isEmpty()) {
            return Optional.empty();
        }
        ObjectNode task =
                Json.object().put("task_id", id).put("dataset", jobs.get(0).getString("dataset"));
        Row sums = sql.run(
                        "select " + SUMS + "from gateway.call join gateway.job on job.id = job_id where task_id = $1",
                        id)
                .get(0);
        usage(task.putObject("total").put("calls", sums.getLong("calls")), sums);
        ArrayNode attempts = task.putArray("attempts");
        for (Row job : jobs) {
            ObjectNode attempt = attempt(attempts, job)
                    .put("state", job.getString("state"))
                    .put("failed_tries", job.getInteger("tries"));
            Optional.ofNullable(job.getString("result")).ifPresent(result -> attempt.put("result", result));
            Optional.ofNullable(job.getString("problem")).ifPresent(problem -> attempt.put("last_problem", problem));
        }
        ArrayNode calls = task.putArray("calls");
        for (Row call : sql.run("""
                select round, attempt, call.scope, model, started_at, coalesce(call.result, 'unsettled') as result,
                  input_tokens, output_tokens, cost, case when cost is null then charged end as estimated_cost
                from gateway.call join gateway.job on job.id = job_id where task_id = $1 order by call.id
                """, id)) {
            usage(
                    attempt(calls, call)
                            .put("model", call.getString("model"))
                            .put(
                                    "started_at",
                                    call.getOffsetDateTime("started_at")
                                            .toInstant()
                                            .toString())
                            .put("result", call.getString("result")),
                    call);
        }
        return Optional.of(task);
    }

    static void amount(ObjectNode json, String field, @Nullable BigDecimal amount) {
        if (amount != null) {
            json.put(field, new BigDecimal(amount.stripTrailingZeros().toPlainString()));
        }
    }

    private static ObjectNode attempt(ArrayNode list, Row row) {
        return list.addObject()
                .put("round", row.getInteger("round"))
                .put("attempt", row.getInteger("attempt"))
                .put("scope", row.getString("scope"));
    }

    private static void usage(ObjectNode json, Row row) {
        for (String field : List.of("input_tokens", "output_tokens", "cost", "estimated_cost")) {
            amount(json, field, row.getDelegate().getBigDecimal(field));
        }
    }
}
