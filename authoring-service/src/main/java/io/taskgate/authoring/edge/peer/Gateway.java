package io.taskgate.authoring.edge.peer;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.authoring.edge.store.StoredBrief;
import io.taskgate.authoring.model.Call;
import io.taskgate.authoring.model.ModelReply;
import io.taskgate.authoring.model.Stage;
import io.taskgate.model.json.Json;
import io.taskgate.model.text.Urls;
import io.taskgate.service.access.Tokens;
import io.taskgate.service.http.GatewayConfig;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** The only way to a model, so that keys, limits and caps stay in one place. */
@Singleton
public class Gateway {
    private static final String NO_MODEL =
            "No model is configured, and briefs need one. Set TASKGATE_MODEL_URL and TASKGATE_MODEL_NAME, and"
                    + " TASKGATE_MODEL_API_KEY if it takes a key, then restart taskgate serve or regeneration-gateway.";

    private final Peer peer;

    Gateway(GatewayConfig config, Tokens tokens) {
        peer = new Peer("The gateway", "TASKGATE_GATEWAY_URL", config.url(), tokens);
    }

    /** Why a brief cannot be started now; empty when it can. */
    public Optional<String> obstacle() throws InterruptedException {
        try {
            // Naming a dataset spares the gateway from adding up every call.
            return status("brief").path("configured").asBoolean() ? Optional.empty() : Optional.of(NO_MODEL);
        } catch (Waiting unreachable) {
            return Optional.of(unreachable.why());
        }
    }

    /** The same brief, key and prompt get the same reply, and are paid for once. Throws {@link Waiting} while calls are held. */
    public ModelReply complete(StoredBrief brief, String key, Stage stage, String prompt) throws InterruptedException {
        String request = Json.write(Json.object()
                .put("dataset", brief.dataset())
                .put("batch", batch(brief))
                .put("key", key)
                .put("prompt", prompt));
        while (true) {
            Peer.Answer answer = peer.send("POST", "/api/v1/completions", request);
            if (answer.status() == 410 || answer.status() == 413) {
                return ModelReply.unusable(answer.detail(), new Call(stage, "", 0, 0, BigDecimal.ZERO));
            }
            JsonNode body = peer.require(answer);
            if (answer.status() == 200) {
                return reply(stage, body);
            }
            if (body.has("why")) {
                throw new Waiting(body.get("why").asText());
            }
        }
    }

    /** Drops the brief's waiting prompts and stored replies. */
    public void withdraw(StoredBrief brief) throws InterruptedException {
        peer.require(peer.send("DELETE", "/api/v1/completions/" + batch(brief), null));
    }

    /** Why the gates' own regenerations of the dataset's tasks stand still, if they do. */
    public Optional<String> whyHeld(String dataset) throws InterruptedException {
        JsonNode status = status(dataset);
        if (status.path("queued").asLong() == 0) {
            return Optional.empty();
        }
        return status.path("held_datasets")
                .valueStream()
                .findFirst()
                .map(hold -> "The dataset's spending cap is reached: "
                        + hold.path("why").asText())
                .or(() -> Optional.ofNullable(status.path("why").textValue()));
    }

    /** What the gates have spent on regenerating the dataset's tasks; empty when that is unknown. */
    public Optional<BigDecimal> regenerationCost(String dataset) throws InterruptedException {
        return regenerationCostIn(status(dataset));
    }

    /** A sum with an estimate beside it lacks the calls that the provider did not count. */
    static Optional<BigDecimal> regenerationCostIn(JsonNode status) {
        List<JsonNode> scopes = status.path("by_scope")
                .valueStream()
                .filter(scope -> !scope.path("scope").asText().equals("authoring"))
                .toList();
        return status.path("today").has("spent")
                        && scopes.stream().allMatch(scope -> scope.has("cost") && !scope.has("estimated_cost"))
                ? Optional.of(scopes.stream()
                        .map(scope -> scope.get("cost").decimalValue())
                        .reduce(BigDecimal.ZERO, BigDecimal::add))
                : Optional.empty();
    }

    private JsonNode status(String dataset) throws InterruptedException {
        return peer.require(peer.send("GET", "/api/v1/regeneration?dataset=" + Urls.encode(dataset), null));
    }

    private static ModelReply reply(Stage stage, JsonNode body) {
        Call call = new Call(
                stage,
                body.path("model").asText(),
                body.path("input_tokens").asLong(),
                body.path("output_tokens").asLong(),
                body.has("cost") ? body.get("cost").decimalValue() : null);
        return body.has("text")
                ? ModelReply.of(body.get("text").asText(), call)
                : ModelReply.unusable(body.path("problem").asText(), call);
    }

    private static String batch(StoredBrief brief) {
        return "brief:" + brief.id();
    }
}
