package io.taskgate.report.dataset;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The counts of datasets. */
@Path("/api/v1/datasets")
@Produces(MediaType.APPLICATION_JSON)
public class DatasetResource {
    public record DatasetCounts(String name, Counts counts) {}

    public record DatasetList(List<DatasetCounts> datasets) {}

    private final Datasets datasets;

    DatasetResource(Datasets datasets) {
        this.datasets = datasets;
    }

    @GET
    @Operation(summary = "List every dataset with its counts.")
    public DatasetList list() {
        return new DatasetList(datasets.all().stream()
                .map(dataset -> new DatasetCounts(dataset.name(), dataset.counts()))
                .toList());
    }

    @GET
    @Path("{name}")
    @Operation(summary = "Count a dataset's tasks by outcome, by reason for rejection and by the errors first found.")
    public Summary get(@PathParam("name") String name) {
        return datasets.require(name);
    }
}
