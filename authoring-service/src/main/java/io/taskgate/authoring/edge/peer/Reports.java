package io.taskgate.authoring.edge.peer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.taskgate.model.text.Urls;
import io.taskgate.service.access.Tokens;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** report-service, which holds the datasets and makes their releases. */
@Singleton
public class Reports {
    private final Peer peer;

    /** How a release ended: with a version, or with a problem. */
    public record Ending(@Nullable String version, @Nullable String problem) {}

    Reports(ReportConfig config, Tokens tokens) {
        peer = new Peer("report-service", "TASKGATE_REPORT_URL", config.url(), tokens);
    }

    /** Also true while it is being deleted. */
    public boolean hasDataset(String dataset) throws InterruptedException {
        return peer.require(peer.send("GET", "/api/v1/datasets", null))
                        .path("datasets")
                        .findValuesAsText("name")
                        .contains(dataset)
                || peer.send("GET", path(dataset), null).body().path("deleting").asBoolean();
    }

    /** Whether it has stored this many accepted tasks, and has none in progress. */
    public boolean hasSettled(String dataset, long accepted) throws InterruptedException {
        Peer.Answer answer = peer.send("GET", path(dataset), null);
        JsonNode counts = answer.status() == 404
                ? MissingNode.getInstance()
                : peer.require(answer).path("counts");
        return counts.path("accepted").asLong() >= accepted
                && counts.path("in_progress").asLong() == 0;
    }

    /** Starts the release, or finds the one that this key has started. Empty while it goes on. */
    public Optional<Ending> release(String dataset, String key, String request) throws InterruptedException {
        Peer.Answer answer = peer.send("POST", path(dataset) + "/releases", request, "Idempotency-Key", key);
        if (List.of(400, 409, 413, 422).contains(answer.status())) {
            return Optional.of(new Ending(null, answer.detail()));
        }
        JsonNode job = peer.require(answer);
        return switch (job.path("status").asText()) {
            case "succeeded" -> Optional.of(new Ending(job.path("version").asText(), null));
            case "failed", "cancelled" ->
                Optional.of(new Ending(null, job.path("error").asText("It was cancelled.")));
            default -> Optional.empty();
        };
    }

    private static String path(String dataset) {
        return "/api/v1/datasets/" + Urls.encode(dataset);
    }
}
