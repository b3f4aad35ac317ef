package io.taskgate.report.download;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.taskgate.model.json.Json;
import io.taskgate.report.dataset.Datasets;
import io.taskgate.report.store.Outcome;
import io.taskgate.report.task.Csv;
import io.taskgate.report.task.Downloads;
import io.taskgate.report.task.Parameters;
import io.taskgate.report.task.Results;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jboss.resteasy.reactive.server.spi.ServerRequestContext;

/** Downloads. */
@Path("/api/v1/datasets/{name}/records")
public class RecordsResource {
    static final String JSON_LINES = "application/x-ndjson";

    private final Datasets datasets;
    private final Results results;
    private final Exporter exporter;

    RecordsResource(Datasets datasets, Results results, Exporter exporter) {
        this.datasets = datasets;
        this.results = results;
        this.exporter = exporter;
    }

    @GET
    @Produces({JSON_LINES, "application/json", "application/vnd.apache.parquet", "text/csv"})
    @Operation(summary = "Download the accepted records, or the rejections, in the order of submission.")
    @Parameter(in = ParameterIn.QUERY, name = ExportRequest.FORMAT, description = "A record format to convert to.")
    @Parameter(in = ParameterIn.QUERY, name = ExportRequest.FILE_FORMAT, description = "jsonl, json, parquet or csv.")
    @Parameter(in = ParameterIn.QUERY, name = ExportRequest.ALLOW_LOSS, description = "Drop what does not fit.")
    @Parameter(in = ParameterIn.QUERY, name = ExportRequest.PER_TURN, description = "One example per trained turn.")
    @Parameter(in = ParameterIn.QUERY, name = ExportRequest.TEMPLATE, description = "chatml or alpaca.")
    public Response download(
            @PathParam("name") String name,
            @QueryParam("outcome") @DefaultValue("accepted") String outcome,
            HttpServerRequest request,
            @Context ServerRequestContext exchange)
            throws IOException {
        Outcome wanted = Parameters.outcome(outcome, Outcome.ACCEPTED, Outcome.REJECTED);
        Optional<ExportRequest> export = ExportRequest.of(request.params(), wanted);
        datasets.require(name);
        if (export.isEmpty()) {
            StreamingOutput lines = out -> results.forEach(
                    name, wanted, result -> out.write((Json.oneLine(result.json()) + "\n").getBytes(UTF_8)));
            return Response.ok(Downloads.guarded(lines, name, request), JSON_LINES)
                    .header(HttpHeaders.CONTENT_DISPOSITION, attachment(name, wanted, "jsonl"))
                    .build();
        }
        FileChannel file = exporter.newFile();
        // This also runs when the body is never written: after a refusal, for HEAD, or once the client has left.
        exchange.registerCompletionCallback(failure -> close(file));
        ExportCounts counts = exporter.export(name, wanted, export.get(), file);
        if (export.get().asTable()) {
            StreamingOutput table = exporter.table(file)::writeTo;
            return counts.addTo(Response.ok(Downloads.guarded(table, name, request), Csv.MEDIA_TYPE))
                    .header(
                            HttpHeaders.CONTENT_DISPOSITION,
                            attachment(name, wanted, export.get().extension()))
                    .build();
        }
        StreamingOutput copy = out -> Channels.newInputStream(file.position(0)).transferTo(out);
        return counts.addTo(Response.ok(
                        Downloads.guarded(copy, name, request), export.get().mediaType()))
                .header(HttpHeaders.CONTENT_LENGTH, file.size())
                .header(
                        HttpHeaders.CONTENT_DISPOSITION,
                        attachment(name, wanted, export.get().extension()))
                .build();
    }

    private static String attachment(String dataset, Outcome outcome, String extension) {
        return Downloads.attachment(dataset + "-" + outcome.code() + "." + extension);
    }

    private static void close(FileChannel file) {
        try {
            file.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
