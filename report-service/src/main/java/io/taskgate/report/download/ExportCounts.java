package io.taskgate.report.download;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.convert.Conversion;
import io.taskgate.model.json.Json;
import io.taskgate.model.text.Texts;
import io.taskgate.service.http.Problem;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.TreeMap;

/** What became of the rows of one export. */
final class ExportCounts {
    private final Map<String, Long> losses = new TreeMap<>();
    private final Map<String, Long> skips = new TreeMap<>();
    private long written;
    private long skipped;
    private long lossy;

    void add(Conversion conversion) {
        written += conversion.records().size();
        lossy += conversion.losses().isEmpty() ? 0 : 1;
        conversion.losses().forEach(loss -> losses.merge(loss, 1L, Long::sum));
        if (conversion.skipped() != null) {
            skipped++;
            skips.merge(conversion.skipped(), 1L, Long::sum);
        }
    }

    boolean anyLoss() {
        return lossy > 0;
    }

    Problem refusal() {
        String kinds = losses.entrySet().stream()
                .map(loss -> loss.getKey() + " (" + Texts.count(loss.getValue(), "record") + ")")
                .collect(joining(", "));
        return new Problem(409, "The format cannot hold " + kinds + ". Choose another, or add allow_loss=true.")
                .with("losses", json(losses));
    }

    Response.ResponseBuilder addTo(Response.ResponseBuilder response) {
        return response.header("Taskgate-Written", written)
                .header("Taskgate-Skipped", skipped)
                .header("Taskgate-Lossy", lossy)
                .header("Taskgate-Skips", Json.write(json(skips)))
                .header("Taskgate-Losses", Json.write(json(losses)));
    }

    private static ObjectNode json(Map<String, Long> counts) {
        ObjectNode json = Json.object();
        counts.forEach(json::put);
        return json;
    }
}
