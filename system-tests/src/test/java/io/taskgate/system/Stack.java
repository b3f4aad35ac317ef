package io.taskgate.system;

import static io.taskgate.service.process.Patience.patiently;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.SampleTasks;
import io.taskgate.service.process.Patience;
import io.taskgate.service.process.Ports;
import io.taskgate.service.process.Program;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** {@code taskgate serve} or {@code demo} on free ports, and a client of its API. */
final class Stack implements AutoCloseable {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final int port = Ports.free();
    final int kafkaPort = Ports.free();
    final Path data;
    private final Launcher launcher;
    private final Path folder;
    private final Map<String, String> variables;
    private Program server;

    Stack(Path folder, Map<String, String> variables) {
        this(Launcher.CHECKOUT, folder, variables);
    }

    Stack(Launcher launcher, Path folder, Map<String, String> variables) {
        this.launcher = launcher;
        this.folder = folder;
        this.variables = variables;
        this.data = folder.resolve("the data");
    }

    Program start(String command) {
        server = launch(command);
        server.awaitOutput("Taskgate is running.");
        return server;
    }

    Program launch(String command) {
        return launcher.run(folder, variables, command, "--data-dir", data, "--port", port, "--kafka-port", kafkaPort);
    }

    /** Starts a command that talks to this stack. */
    Program client(Object... args) {
        return launcher.run(folder, Map.of("TASKGATE_SERVER", url()), args);
    }

    /** Runs such a command to its end, and returns its output. */
    String run(int status, Object... args) {
        return client(args).endsWith(status);
    }

    String url() {
        return "http://127.0.0.1:" + port;
    }

    String kafka() {
        return "127.0.0.1:" + kafkaPort;
    }

    HttpResponse<String> get(String path) {
        return send(HttpRequest.newBuilder(URI.create(url() + path)));
    }

    HttpResponse<String> post(String path, String body) {
        return send(HttpRequest.newBuilder(URI.create(url() + path))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(body)));
    }

    HttpResponse<String> delete(String path) {
        return send(HttpRequest.newBuilder(URI.create(url() + path)).DELETE());
    }

    JsonNode json(String path) {
        return SampleTasks.parse(get(path).body());
    }

    List<JsonNode> records(String dataset, String outcome) {
        return get("/api/v1/datasets/" + dataset + "/records?outcome=" + outcome)
                .body()
                .lines()
                .map(SampleTasks::parse)
                .toList();
    }

    /** The dataset's counts, once this many tasks have an outcome. */
    JsonNode settled(String dataset, int tasks) {
        return patiently()
                .until(
                        () -> json("/api/v1/datasets/" + dataset).path("counts"),
                        counts -> counts.path("accepted").asInt()
                                        + counts.path("rejected").asInt()
                                >= tasks);
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) {
        return HTTP.sendAsync(request.timeout(Patience.LIMIT).build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    @Override
    public void close() {
        if (server != null) {
            server.close();
        }
    }
}
