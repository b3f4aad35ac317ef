package io.taskgate.report.page;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.text.Urls;
import io.taskgate.report.dataset.Datasets;
import io.taskgate.report.insight.Insights;
import io.taskgate.report.peer.Gateway;
import io.taskgate.report.upload.UploadView;
import io.taskgate.report.upload.UploadViews;
import io.taskgate.service.page.Pages;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** One dataset, and each of its uploads. */
@Path("/datasets/{name}")
public class DatasetPage {
    private static final int UPLOADS_SHOWN = 10;

    @CheckedTemplate
    static final class Templates {
        private Templates() {}

        static native TemplateInstance dataset(DatasetModel page, List<String> profiles);

        static native TemplateInstance upload(UploadView upload, TaskQuery tasks);
    }

    private final Datasets datasets;
    private final Insights insights;
    private final UploadViews uploads;
    private final Gateway gateway;
    private final ProfileCatalog profiles;

    DatasetPage(Datasets datasets, Insights insights, UploadViews uploads, Gateway gateway, ProfileCatalog profiles) {
        this.datasets = datasets;
        this.insights = insights;
        this.uploads = uploads;
        this.gateway = gateway;
        this.profiles = profiles;
    }

    @GET
    @Operation(hidden = true)
    public Response show(@PathParam("name") String name) {
        DatasetModel page = new DatasetModel(
                datasets.require(name),
                insights.of(name),
                uploads.newest(name, UPLOADS_SHOWN),
                gateway.get("/api/v1/regeneration?dataset=" + Urls.encode(name)),
                Instant.now());
        return Pages.html(Templates.dataset(page, List.copyOf(profiles.names())));
    }

    @GET
    @Path("uploads/{id}")
    @Operation(hidden = true)
    public Response upload(
            @PathParam("name") String name, @PathParam("id") String id, @QueryParam("after") @Nullable String after) {
        UploadView upload = uploads.require(name, id, after, UploadViews.FAILED_LINES);
        return Pages.html(Templates.upload(upload, Links.tasks(name).with("upload_id", upload.uploadId())));
    }
}
