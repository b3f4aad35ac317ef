package io.taskgate.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.curation.release.Version;
import io.taskgate.files.DatasetPaths;
import io.taskgate.model.json.Json;
import io.taskgate.model.text.Texts;
import io.taskgate.model.text.Urls;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** A dataset in a running Taskgate, and its jobs. */
record ServedDataset(ApiClient api, String name, Terminal terminal) {
    static final String LATEST = "latest";

    static String releasePath(String dataset, String version) {
        if (!version.equals(LATEST) && Version.parse(version).isEmpty()) {
            throw new UserError("A release is named by its version, such as 1.0.0, or as latest; not "
                    + Texts.quote(version) + ".");
        }
        return ApiClient.datasetPath(dataset) + "/releases/" + version;
    }

    static <T> T as(Class<T> type, JsonNode answer) throws IOException {
        return new ObjectMapper().treeToValue(answer, type);
    }

    String path() {
        return ApiClient.datasetPath(name);
    }

    String page() {
        return api.server() + "/datasets/" + Urls.encode(name);
    }

    /** The members that audits and releases share. It sends the evaluation sets, which the dataset then keeps. */
    ObjectNode request(AuditFlags flags, String profile) throws IOException, InterruptedException {
        List<Path> sets = flags.against.isEmpty() ? List.of() : DatasetPaths.expand(flags.against, Set.of());
        ObjectNode request =
                Json.object().put("profile", profile).put("seed", flags.seed).put("embeddings", !flags.noEmbeddings);
        ArrayNode names = request.putArray("against");
        if (sets.stream().map(Path::getFileName).distinct().count() < sets.size()
                || !sets.stream().allMatch(Files::isRegularFile)) {
            throw new UserError(
                    "With --dataset, the evaluation sets must be ordinary files, each with a name of its own.");
        }
        api.requireWriteAccess();
        long waiting = api.dataset(name).at("/counts/in_progress").asLong();
        if (waiting > 0) {
            terminal.note("warning: this may lack " + Texts.count(waiting, "task") + " still in progress");
        }
        for (Path set : sets) {
            String filename = set.getFileName().toString();
            api.call(
                    "PUT",
                    path() + "/evaluation-sets/" + Urls.encode(filename),
                    HttpRequest.BodyPublishers.ofFile(set));
            names.add(filename);
        }
        return request;
    }

    JsonNode start(String path, JsonNode request) throws InterruptedException {
        return api.call("POST", path, HttpRequest.BodyPublishers.ofString(Json.write(request)));
    }

    /** Shows the job's progress until it has come this far. */
    JsonNode follow(JsonNode started, Predicate<JsonNode> farEnough) throws InterruptedException {
        String path = path() + "/jobs/" + Urls.encode(started.path("job_id").asText());
        ProgressLine progress = new ProgressLine(terminal);
        Watch watch = new Watch(terminal, "The job goes on when it is back; see " + page() + ".");
        JsonNode job = started;
        while (!job.has("finished_at") && !farEnough.test(job)) {
            progress.progress(
                    job.path("phase").asText("Waiting for its turn"),
                    job.path("done").asLong(),
                    job.path("total").asLong());
            watch.pause();
            job = watch.ask(() -> api.get(path));
        }
        return job;
    }

    /** Waits for the job's end, and stops the command unless that is a success. */
    JsonNode finish(JsonNode started) throws InterruptedException {
        JsonNode job = follow(started, any -> false);
        if (job.path("status").asText().equals("succeeded")) {
            return job;
        }
        String why = job.path("error").asText("The " + job.path("kind").asText() + " was cancelled.");
        if (job.path("about_records").asBoolean()) {
            throw new FallsShort(why);
        }
        throw new UserError(why);
    }

    /** The job could run, but the records are not what was asked for. */
    static final class FallsShort extends UserError {
        private static final long serialVersionUID = 1L;

        FallsShort(String message) {
            super(message);
        }
    }
}
