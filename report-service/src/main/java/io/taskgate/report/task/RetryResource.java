package io.taskgate.report.task;

import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.report.dataset.Datasets;
import io.taskgate.report.store.Outcome;
import io.taskgate.service.http.Problem;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** Sends rejected tasks round again. */
@Path("/api/v1/datasets/{name}/retries")
@Produces(MediaType.APPLICATION_JSON)
public class RetryResource {
    record Retried(String dataset, long retried) {}

    private final Datasets datasets;
    private final Retrier retrier;
    private final ProfileCatalog profiles;

    RetryResource(Datasets datasets, Retrier retrier, ProfileCatalog profiles) {
        this.datasets = datasets;
        this.retrier = retrier;
        this.profiles = profiles;
    }

    @POST
    @ResponseStatus(202)
    @Operation(summary = "Start a new round for the rejected tasks that match. Their history is kept.")
    public Retried retry(
            @PathParam("name") String name,
            @QueryParam("reason") @Nullable String reason,
            @QueryParam("rule") @Nullable String rule,
            @QueryParam("task_id") @Nullable String id,
            @QueryParam("profile") @Nullable String profile) {
        datasets.require(name);
        String chosen = profile == null ? null : profiles.get(profile).name();
        if (id == null) {
            return new Retried(
                    name,
                    retrier.retry(
                            new Tasks.Filter(
                                    name, Outcome.REJECTED, Parameters.label(reason), Parameters.label(rule), null),
                            chosen));
        }
        if (reason != null || rule != null) {
            throw new Problem(400, "Give either task_id, or reason and rule.");
        }
        retrier.retry(name, id, null, chosen);
        return new Retried(name, 1);
    }
}
