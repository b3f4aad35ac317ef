package io.taskgate.report.task;

import io.taskgate.report.dataset.Datasets;
import io.taskgate.report.store.Outcome;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.logging.Logger;

/** Downloads. */
@Path("/api/v1/datasets/{name}/records")
public class RecordsResource {
    private static final Logger LOG = Logger.getLogger(RecordsResource.class);

    private final Datasets datasets;
    private final Tasks tasks;
    private final Contents contents;

    RecordsResource(Datasets datasets, Tasks tasks, Contents contents) {
        this.datasets = datasets;
        this.tasks = tasks;
        this.contents = contents;
    }

    @GET
    @Produces("application/x-ndjson")
    @Operation(summary = "Download the accepted records, or the rejections, as JSON Lines in the order of submission.")
    public StreamingOutput download(
            @PathParam("name") String name,
            @QueryParam("outcome") @DefaultValue("accepted") String outcome,
            HttpServerRequest request) {
        Tasks.Filter filter = new Tasks.Filter(name, Parameters.outcome(outcome, Outcome.ACCEPTED, Outcome.REJECTED));
        datasets.require(name);
        return out -> {
            try {
                new Download(tasks, contents, filter).writeTo(out);
            } catch (IOException clientLeft) {
                LOG.debugf("A client left a download: dataset=%s", name);
                breakOff(request);
            } catch (RuntimeException | OutOfMemoryError failure) {
                LOG.errorf(failure, "A download failed and was broken off: dataset=%s", name);
                breakOff(request);
            }
        };
    }

    /** The status may have gone out already. Only a connection that closes before the body's end tells the client. */
    private static void breakOff(HttpServerRequest request) {
        request.connection().close().toCompletionStage().toCompletableFuture().join();
    }
}
