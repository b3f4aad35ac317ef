package io.taskgate.report.release;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.curation.StoredJson;
import io.taskgate.curation.release.Difference;
import io.taskgate.curation.release.Verification;
import io.taskgate.model.json.Json;
import io.taskgate.model.text.Texts;
import io.taskgate.model.text.Urls;
import io.taskgate.report.audit.AuditInputs;
import io.taskgate.report.dataset.Datasets;
import io.taskgate.report.job.Body;
import io.taskgate.report.job.Job;
import io.taskgate.report.job.Jobs;
import io.taskgate.report.job.Kind;
import io.taskgate.report.peer.Gateway;
import io.taskgate.report.task.Parameters;
import io.taskgate.service.http.Problem;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.jboss.resteasy.reactive.RestResponse;
import org.jboss.resteasy.reactive.server.spi.ServerRequestContext;
import org.jspecify.annotations.Nullable;

/** Makes, lists, checks, compares and mirrors releases. No route changes one. */
@Path("/api/v1/datasets/{name}/releases")
@Produces(MediaType.APPLICATION_JSON)
public class ReleaseResource {
    @StoredJson
    record ReleaseList(List<Releases.View> releases, boolean hubConfigured) {}

    private final Releases releases;
    private final Datasets datasets;
    private final AuditInputs inputs;
    private final Gateway gateway;
    private final Jobs jobs;

    ReleaseResource(Releases releases, Datasets datasets, AuditInputs inputs, Gateway gateway, Jobs jobs) {
        this.releases = releases;
        this.datasets = datasets;
        this.inputs = inputs;
        this.gateway = gateway;
        this.jobs = jobs;
    }

    @POST
    @Operation(summary = "Start the next release, from the records that are accepted when its job runs.")
    @APIResponseSchema(responseCode = "202", value = Job.class)
    public RestResponse<Job> start(
            @PathParam("name") String name,
            @HeaderParam(Jobs.KEY_HEADER) @Nullable String key,
            @Context ServerRequestContext request)
            throws IOException {
        JsonNode body = Body.read(request.getInputStream());
        datasets.generation(name);
        Optional<String> earlier = releases.nameOf(name);
        ReleaseRequest wanted = ReleaseRequest.of(earlier.orElse(name), body);
        if (earlier.isPresent() && !earlier.get().equals(wanted.options().name())) {
            throw new Problem(
                    409, "This dataset's releases are named " + Texts.quote(earlier.get()) + ", and keep that name.");
        }
        inputs.check(name, wanted.audit());
        JsonNode spend =
                gateway.get("/api/v1/regeneration?dataset=" + Urls.encode(name)).orElseGet(Json::object);
        return jobs.start(name, Kind.RELEASE, key, body, KnownOrigin.spendIn(spend))
                .accepted();
    }

    @GET
    @Operation(summary = "List a dataset's releases, the newest first.")
    public ReleaseList list(@PathParam("name") String name, @QueryParam("limit") @DefaultValue("50") String limit)
            throws IOException {
        return new ReleaseList(
                releases.views(name, releases.newest(name, Parameters.limit(limit))), MirrorWork.isWanted());
    }

    @GET
    @Path("{version}")
    @Operation(summary = "Show a release, or the latest: its version.json, and the state of its mirror.")
    public Releases.View get(@PathParam("name") String name, @PathParam("version") String version) throws IOException {
        return releases.view(releases.require(name, version));
    }

    @GET
    @Path("{version}/verification")
    @Operation(summary = "Read every stored file, and name any that is changed or missing.")
    public Verification verify(@PathParam("name") String name, @PathParam("version") String version)
            throws IOException {
        return releases.verify(releases.require(name, version));
    }

    @GET
    @Path("{version}/diff")
    @Operation(summary = "Show what changed since another version; by default, the one before.")
    public Difference diff(
            @PathParam("name") String name,
            @PathParam("version") String version,
            @QueryParam("from") @Nullable String from,
            @QueryParam("limit") @DefaultValue("" + Difference.USUAL_LIMIT) String limit)
            throws IOException {
        return releases.diff(from, releases.require(name, version), Parameters.limit(limit));
    }

    @POST
    @Path("{version}/mirror")
    @Operation(
            summary = "Mirror a release to the Hub now, as after a failure. One that is there already stays as it is.")
    @APIResponseSchema(responseCode = "202", value = Job.class)
    public RestResponse<Job> mirror(@PathParam("name") String name, @PathParam("version") String version) {
        int generation = datasets.generation(name);
        Release release = releases.require(name, version);
        if (!MirrorWork.isWanted()) {
            throw MirrorWork.notConfigured(409);
        }
        return jobs.startOrHurry(MirrorWork.order(name, generation, release.version()))
                .accepted();
    }
}
