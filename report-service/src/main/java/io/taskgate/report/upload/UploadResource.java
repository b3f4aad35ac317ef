package io.taskgate.report.upload;

import io.micrometer.core.instrument.MeterRegistry;
import io.taskgate.model.event.DatasetNames;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.text.Texts;
import io.taskgate.report.dataset.Datasets;
import io.taskgate.report.store.Ids;
import io.taskgate.report.store.Labels;
import io.taskgate.service.http.Problem;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.jboss.resteasy.reactive.RestResponse;
import org.jboss.resteasy.reactive.server.spi.ServerRequestContext;

/** Takes files, and tells how far their records have come. */
@Path("/api/v1/datasets/{name}/uploads")
@Produces(MediaType.APPLICATION_JSON)
public class UploadResource {
    private static final String UNNAMED = "upload";

    private final Uploader uploader;
    private final Uploads uploads;
    private final UploadLimits limits;
    private final Datasets datasets;
    private final ProfileCatalog profiles;
    private final MeterRegistry metrics;

    UploadResource(
            Uploader uploader,
            Uploads uploads,
            UploadLimits limits,
            Datasets datasets,
            ProfileCatalog profiles,
            MeterRegistry metrics) {
        this.uploader = uploader;
        this.uploads = uploads;
        this.limits = limits;
        this.datasets = datasets;
        this.profiles = profiles;
        this.metrics = metrics;
    }

    /** The body is not a parameter, because the framework would then want to understand its Content-Type. */
    @POST
    @Operation(summary = "Submit each record of a file, which is the request's body. Sending it again doubles nothing.")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.WILDCARD,
                            schema = @Schema(type = SchemaType.STRING, format = "binary")))
    @APIResponseSchema(responseCode = "202", value = UploadView.class)
    public RestResponse<UploadView> upload(
            @PathParam("name") String name,
            @QueryParam("filename") @DefaultValue(UNNAMED) String filename,
            @QueryParam("profile") @DefaultValue(ProfileCatalog.DEFAULT) String profile,
            @Context HttpHeaders headers,
            @Context UriInfo address,
            @Context ServerRequestContext request)
            throws IOException {
        String result = "failed";
        try {
            check(name, profile, headers, address);
            Uploader.Target target =
                    new Uploader.Target(name, filename.isBlank() ? UNNAMED : Labels.of(filename), profile);
            UploadView upload = view(uploader.upload(target, request.getInputStream()));
            result = upload.resent() ? "resent" : "submitted";
            return RestResponse.ResponseBuilder.accepted(upload)
                    .header(HttpHeaders.LOCATION, Datasets.path(name) + "/uploads/" + upload.uploadId())
                    .build();
        } finally {
            metrics.counter("taskgate.uploads", "result", result).increment();
        }
    }

    @GET
    @Path("{upload_id}")
    @Operation(summary = "Count an upload's tasks by outcome and by reason for rejection.")
    public UploadView get(@PathParam("name") String name, @PathParam("upload_id") String id) {
        return Ids.parse(id)
                .flatMap(uploads::find)
                .filter(upload -> upload.dataset.equals(name))
                .map(this::view)
                .orElseThrow(() -> new Problem(
                        404, "The dataset " + Texts.quote(name) + " has no upload " + Texts.quote(id) + "."));
    }

    /** What can be refused without reading the body. */
    private void check(String name, String profile, HttpHeaders headers, UriInfo address) {
        DatasetNames.problemWith(name).ifPresent(problem -> {
            throw new Problem(400, problem + ".");
        });
        profiles.get(profile);
        String type = headers.getHeaderString(HttpHeaders.CONTENT_TYPE);
        if (type != null && type.toLowerCase(Locale.ROOT).startsWith("multipart/")) {
            throw new Problem(
                    415,
                    "Send the file itself as the body, not in a form: curl --data-binary @tasks.jsonl '"
                            + address.getBaseUri().resolve(Datasets.path(name)) + "/uploads?filename=tasks.jsonl'");
        }
        String length = headers.getHeaderString(HttpHeaders.CONTENT_LENGTH);
        if (length != null && length.matches("\\d{1,18}")) {
            limits.checkBytes(Long.parseLong(length));
        }
    }

    private UploadView view(UploadRow upload) {
        return UploadView.of(upload, datasets.ofUpload(upload.dataset, upload.id));
    }
}
