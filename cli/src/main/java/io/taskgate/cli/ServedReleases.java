package io.taskgate.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.curation.hub.Mirrored;
import io.taskgate.curation.release.Difference;
import io.taskgate.curation.release.Layout;
import io.taskgate.curation.release.Manifest;
import io.taskgate.curation.release.ReleaseOptions;
import io.taskgate.curation.release.Verification;
import io.taskgate.model.json.Json;
import io.taskgate.model.text.Texts;
import io.taskgate.model.text.Urls;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** The release commands, for a dataset in a running Taskgate. */
record ServedReleases(ServedDataset dataset) {
    private static final int LARGEST_PAGE = 1000;
    private static final Duration LONGEST_IN_QUEUE = Duration.ofSeconds(15);

    /** Adds the options to the members that {@link ServedDataset#request} gave, and waits for the release. */
    Manifest make(ReleaseOptions options, ObjectNode request) throws IOException, InterruptedException {
        ObjectMapper json = new ObjectMapper();
        request.setAll(json.<ObjectNode>valueToTree(options.data()));
        request.setAll(json.<ObjectNode>valueToTree(options.card()));
        request.setAll(json.<ObjectNode>valueToTree(options.origin()).retain("synthetic", "generation", "costs"));
        request.put("bump", options.bump().code()).put("note", options.note()).put("strict", options.strict());
        JsonNode job = dataset.finish(dataset.start(dataset.path() + "/releases", request));
        return ServedDataset.as(Manifest.class, get(job.path("version").asText(), ""));
    }

    /** Waits for the first try of the release's mirror, if it has one. A failure is a warning, since the release stands. */
    void noteMirror(String version) throws InterruptedException {
        JsonNode started = get(version, "").path("mirror");
        if (started.isObject()) {
            // It may be behind another mirror that waits for the Hub, for up to an hour.
            Instant patience = Instant.now().plus(LONGEST_IN_QUEUE);
            JsonNode job = dataset.follow(
                    started,
                    state -> state.has("error")
                            || (state.path("status").asText().equals("queued")
                                    && Instant.now().isAfter(patience)));
            dataset.terminal()
                    .note(
                            job.has("hub")
                                    ? place(job)
                                    : "warning: the release is complete, but it was not mirrored. "
                                            + job.path("error")
                                                    .asText("Its job is "
                                                            + job.path("status").asText() + ".")
                                            + (!job.has("finished_at")
                                                    ? " The server will see to it."
                                                    : " `taskgate mirror --dataset` tries again."));
        }
    }

    /** Returns a sentence that says where it is. */
    String mirror(String version) throws InterruptedException {
        JsonNode job =
                dataset.follow(dataset.start(path(version) + "/mirror", Json.object()), state -> state.has("error"));
        if (!job.has("finished_at")) {
            throw new UserError(job.path("error").asText() + " The server will try again.");
        }
        return place(dataset.finish(job));
    }

    /** The oldest first. */
    List<String> versions() throws InterruptedException {
        List<String> versions = new ArrayList<>();
        get(ServedDataset.LATEST, "")
                .path("history")
                .forEach(release -> versions.add(0, release.path("version").asText()));
        return versions;
    }

    Verification verify(String version) throws IOException, InterruptedException {
        return ServedDataset.as(Verification.class, get(version, "/verification"));
    }

    /** Of two versions; of one and the one before it; or, with none, of the last two. */
    Difference diff(List<String> versions, int limit) throws IOException, InterruptedException {
        String query = "/diff?limit=" + Math.min(limit, LARGEST_PAGE)
                + (versions.size() == 2 ? "&from=" + Urls.encode(versions.get(0)) : "");
        return ServedDataset.as(
                Difference.class,
                get(versions.isEmpty() ? ServedDataset.LATEST : versions.get(versions.size() - 1), query));
    }

    /** Copies the release to {@code directory/VERSION}, which appears only once it is whole. */
    Path copy(Manifest manifest, Path directory) throws InterruptedException {
        Path target = directory.resolve(manifest.version());
        String failure = "Version " + manifest.version() + " was released in the service, but not copied: ";
        if (Files.exists(target)) {
            throw new UserError(failure + target + " exists.");
        }
        try (StagedFolder copy = new StagedFolder(target)) {
            for (Manifest.ListedFile listed : manifest.files()) {
                fetch(manifest.version(), listed.path(), copy.draft());
            }
            fetch(manifest.version(), Layout.MANIFEST, copy.draft());
            copy.commit();
            return target;
        } catch (IOException | UserError broken) {
            throw new UserError(
                    failure + UserError.describe(broken).replaceFirst("\\.$", "") + ". `taskgate download --release "
                            + manifest.version() + " --file-format zip` fetches it.",
                    broken);
        }
    }

    private void fetch(String version, String path, Path folder) throws IOException, InterruptedException {
        Path file = folder.resolve(path).normalize();
        if (!file.startsWith(folder)) {
            throw new UserError("The server lists a file outside the release: " + Texts.quote(path) + ".");
        }
        dataset.terminal().progress("Fetching " + path);
        Files.createDirectories(requireNonNull(file.getParent()));
        try (InputStream body = dataset.api().stream(path(version) + "/files/" + Urls.encodePath(path))
                .body()) {
            Files.copy(body, file);
        }
    }

    private static String place(JsonNode job) {
        return Mirroring.sentence(new Mirrored(
                job.at("/hub/repository").asText(),
                job.at("/hub/url").asText(),
                job.at("/hub/commit").asText(),
                job.at("/hub/tag").asText()));
    }

    private JsonNode get(String version, String rest) throws InterruptedException {
        return dataset.api().call("GET", path(version) + rest, HttpRequest.BodyPublishers.noBody());
    }

    private String path(String version) {
        return ServedDataset.releasePath(dataset.name(), version);
    }
}
