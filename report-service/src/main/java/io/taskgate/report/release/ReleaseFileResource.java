package io.taskgate.report.release;

import io.taskgate.curation.release.Layout;
import io.taskgate.curation.release.split.Split;
import io.taskgate.model.text.Names;
import io.taskgate.model.text.Texts;
import io.taskgate.report.dataset.Datasets;
import io.taskgate.report.folder.Folders;
import io.taskgate.report.folder.StoredFile;
import io.taskgate.report.task.Downloads;
import io.taskgate.service.http.Problem;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** Streams a release's files from the database. */
@Path("/api/v1/datasets/{name}/releases")
public class ReleaseFileResource {
    private static final Map<String, String> TYPES = Map.of(
            "jsonl", "application/x-ndjson",
            "json", "application/json",
            "md", "text/markdown;charset=UTF-8",
            "tsv", "text/tab-separated-values;charset=UTF-8",
            "parquet", "application/vnd.apache.parquet",
            "arrow", "application/vnd.apache.arrow.stream",
            "zip", "application/zip");

    private final Releases releases;
    private final Folders folders;

    ReleaseFileResource(Releases releases, Folders folders) {
        this.releases = releases;
        this.folders = folders;
    }

    @GET
    @Path("{version}/files/{path:.+}")
    @Operation(summary = "Download one file of a release.")
    public Response file(
            @PathParam("name") String name,
            @PathParam("version") String version,
            @PathParam("path") String path,
            HttpServerRequest request) {
        return send(releases.require(name, version), path, request);
    }

    @GET
    @Path("{version}/download")
    @Operation(
            summary =
                    "Download a split as jsonl or parquet, the quality report as markdown or json, or everything as zip.")
    public Response artifact(
            @PathParam("name") String name,
            @PathParam("version") String version,
            @QueryParam("file_format") @DefaultValue("jsonl") String format,
            @QueryParam("split") @DefaultValue("train") String split,
            HttpServerRequest request)
            throws IOException {
        Release release = releases.require(name, version);
        if (format.equals("zip")) {
            List<StoredFile> files = folders.list(release.folder());
            return attachment(
                            out -> zip(release, files, out), release, name + "-" + release.version() + ".zip", request)
                    .build();
        }
        try {
            return send(
                    release, Layout.artifact(format, releases.manifest(release).name(), Split.of(split)), request);
        } catch (IllegalArgumentException mistake) {
            throw new Problem(400, String.valueOf(mistake.getMessage()));
        }
    }

    private Response send(Release release, String path, HttpServerRequest request) {
        List<StoredFile> files = folders.list(release.folder());
        StoredFile file = files.stream()
                .filter(each -> each.path().equals(path))
                .findFirst()
                .orElseThrow(() -> new Problem(
                        404,
                        "Version " + release.version() + " has no file " + Texts.quote(path) + ". "
                                + Names.suggest(
                                        path,
                                        files.stream().map(StoredFile::path).toList())));
        return attachment(
                        out -> folders.copy(release.folder(), file, out),
                        release,
                        path.substring(path.lastIndexOf('/') + 1),
                        request)
                .header(HttpHeaders.CONTENT_LENGTH, file.size())
                .tag(file.sha256())
                .build();
    }

    /** The stream is closed only after the last file, so that an archive which is cut short has no directory. */
    private void zip(Release release, List<StoredFile> files, OutputStream out) throws IOException {
        if (files.isEmpty()) {
            throw Datasets.unknown(release.dataset());
        }
        ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(out, 64 << 10));
        zip.setLevel(Deflater.BEST_SPEED);
        for (StoredFile file : files) {
            zip.putNextEntry(new ZipEntry(release.version() + "/" + file.path()));
            folders.copy(release.folder(), file, zip);
        }
        zip.close();
    }

    private static Response.ResponseBuilder attachment(
            StreamingOutput body, Release release, String filename, HttpServerRequest request) {
        String type = TYPES.getOrDefault(filename.substring(filename.lastIndexOf('.') + 1), "application/octet-stream");
        return Response.ok(Downloads.guarded(body, release.dataset(), request), type)
                .header(HttpHeaders.CONTENT_DISPOSITION, Downloads.attachment(filename))
                .header("X-Content-Type-Options", "nosniff")
                .header("Taskgate-Version", release.version());
    }
}
