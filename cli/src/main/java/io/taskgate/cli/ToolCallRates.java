package io.taskgate.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.report.Report;
import io.taskgate.model.text.Texts;
import java.util.HashMap;
import java.util.Map;

/** Sums the tool-call statistics of reports, for a command's summary. */
final class ToolCallRates {
    private final Map<String, Long> sums = new HashMap<>();

    void add(Report report) {
        if (report.stats().containsKey("tool_calls")) {
            report.stats().forEach((name, value) -> sums.merge(name, value, Long::sum));
        }
    }

    /** Takes the {@code tool_calls} of a dataset's summary. */
    void add(JsonNode calls) {
        if (calls.path("total").asLong() > 0) {
            calls.forEachEntry((kind, count) ->
                    sums.merge(kind.equals("total") ? "tool_calls" : "tool_calls_" + kind, count.asLong(), Long::sum));
        }
    }

    /** Prints nothing when there were no calls. */
    void print(Terminal terminal) {
        if (!sums.isEmpty()) {
            terminal.println(Texts.count(sum("tool_calls"), "tool call") + ": " + rate("tool_calls_declared")
                    + " declared tool, " + rate("tool_calls_valid_json") + " valid JSON, "
                    + rate("tool_calls_valid_arguments") + " valid arguments.");
        }
    }

    /** Rounded down, so that only a flawless set shows 100%. */
    private String rate(String name) {
        long perMille = 1000 * sum(name) / sum("tool_calls");
        return perMille == 1000 ? "100%" : perMille / 10 + "." + perMille % 10 + "%";
    }

    private long sum(String name) {
        return sums.getOrDefault(name, 0L);
    }
}
