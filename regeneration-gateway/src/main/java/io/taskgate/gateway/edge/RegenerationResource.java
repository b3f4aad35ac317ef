package io.taskgate.gateway.edge;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.gateway.provider.ModelSettings;
import io.taskgate.model.event.DatasetNames;
import io.taskgate.model.json.Json;
import io.taskgate.service.http.Problem;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Tells an operator whether the model is being called, and what it has cost. */
@Path("/api/v1/regeneration")
@Produces(MediaType.APPLICATION_JSON)
public class RegenerationResource {
    private final Optional<ModelSettings> settings;
    private final ModelStatus status;
    private final JobQueue queue;
    private final Ledger ledger;
    private final SpendReport spend;

    RegenerationResource(
            Optional<ModelSettings> settings, ModelStatus status, JobQueue queue, Ledger ledger, SpendReport spend) {
        this.settings = settings;
        this.status = status;
        this.queue = queue;
        this.ledger = ledger;
        this.spend = spend;
    }

    @GET
    @Operation(summary = "Whether regeneration runs or is paused, and its tokens and cost by dataset, model and scope.")
    public byte[] regeneration(@QueryParam("dataset") @Nullable String dataset) {
        if (dataset != null) {
            DatasetNames.problemWith(dataset).ifPresent(problem -> {
                throw new Problem(400, problem + ".");
            });
        }
        Holds holds = ledger.holds();
        ObjectNode answer = Json.object().put("configured", settings.isPresent());
        settings.ifPresent(
                model -> answer.put("provider", model.provider().code()).put("model", model.name()));
        answer.put("state", settings.isPresent() ? "running" : "no-model");
        Pause.of(status, holds)
                .ifPresent(pause -> answer.put("state", "paused")
                        .put("cause", pause.cause())
                        .put("why", pause.why())
                        .put("since", pause.since().toString()));
        answer.put("queued", queue.size(dataset));
        ObjectNode today = answer.putObject("today").put("day", ledger.today().toString());
        if (settings.map(model -> model.prices().input()).isPresent()) {
            SpendReport.amount(today, "spent", ledger.spentToday());
        }
        ObjectNode caps = answer.putObject("caps");
        SpendReport.amount(caps, "daily", ledger.caps().daily());
        SpendReport.amount(caps, "dataset", ledger.caps().dataset());
        ArrayNode held = answer.putArray("held_datasets");
        holds.datasets().forEach((name, hold) -> {
            if (dataset == null || dataset.equals(name)) {
                ObjectNode each = held.addObject().put("dataset", name).put("queued", queue.size(name));
                SpendReport.amount(each, "spent", hold.spent());
                each.put("why", hold.explain("TASKGATE_MODEL_DATASET_CAP"))
                        .put("since", hold.since().toString());
            }
        });
        answer.setAll(spend.totals(dataset));
        return Json.write(answer).getBytes(UTF_8);
    }

    @GET
    @Path("/tasks/{task_id}")
    @Operation(summary = "One task's attempts and calls, with their tokens and cost.")
    public byte[] task(@PathParam("task_id") String id) {
        Optional<ObjectNode> task = id.matches("[\\w-]+") ? spend.task(id) : Optional.empty();
        return Json.write(task.orElseThrow(
                        () -> new Problem(404, "No task with this id has been sent for regeneration.")))
                .getBytes(UTF_8);
    }
}
