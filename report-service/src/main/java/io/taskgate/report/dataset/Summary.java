package io.taskgate.report.dataset;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import io.taskgate.report.store.Outcome;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A dataset, or one upload's part of it, at one moment.
 *
 * @param reasons rejected tasks by reason, the commonest first
 * @param findings tasks by the errors of their first verdict, the commonest first
 * @param toolCalls the calls in the tasks as they were submitted
 */
@JsonNaming(SnakeCaseStrategy.class)
public record Summary(
        String name,
        Counts counts,
        AcceptedBy acceptedBy,
        Map<String, Long> reasons,
        Map<String, Long> findings,
        ToolCalls toolCalls) {

    /** Accepted tasks by the most that it took in their latest round. */
    @JsonNaming(SnakeCaseStrategy.class)
    public record AcceptedBy(long firstPass, long repair, long regeneration) {}

    /** All calls, and those that name a declared tool, that parse, and that fit their tool's schema. */
    @JsonNaming(SnakeCaseStrategy.class)
    public record ToolCalls(long total, long declared, long validJson, long validArguments) {}

    static Summary of(String name, List<TallyRow> rows) {
        Map<String, Long> outcomes = facet(rows, "outcome");
        Map<String, Long> ways = facet(rows, "accepted_by");
        Map<String, Long> calls = facet(rows, "tool_calls");
        return new Summary(
                name,
                Counts.of(
                        outcomes.getOrDefault(Outcome.ACCEPTED.code(), 0L),
                        outcomes.getOrDefault(Outcome.REJECTED.code(), 0L),
                        outcomes.getOrDefault(Outcome.IN_PROGRESS.code(), 0L)),
                new AcceptedBy(
                        ways.getOrDefault("first_pass", 0L),
                        ways.getOrDefault("repair", 0L),
                        ways.getOrDefault("regeneration", 0L)),
                facet(rows, "reason"),
                facet(rows, "finding"),
                new ToolCalls(
                        calls.getOrDefault("total", 0L),
                        calls.getOrDefault("declared", 0L),
                        calls.getOrDefault("valid_json", 0L),
                        calls.getOrDefault("valid_arguments", 0L)));
    }

    private static Map<String, Long> facet(List<TallyRow> rows, String facet) {
        Map<String, Long> tasks = new LinkedHashMap<>();
        rows.stream()
                .filter(row -> row.key.facet().equals(facet))
                .forEach(row -> tasks.put(row.key.label(), row.tasks));
        return tasks;
    }
}
