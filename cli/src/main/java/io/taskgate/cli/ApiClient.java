package io.taskgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.taskgate.model.Limits;
import io.taskgate.model.event.DatasetNames;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import io.taskgate.model.text.Texts;
import io.taskgate.model.text.Urls;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Calls a running Taskgate. Every failure is a {@link UserError} that says what the server, or its absence, meant. */
final class ApiClient {
    private final String server;
    private final ApiToken token;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();

    ApiClient(String address, ApiToken token) {
        this.token = token;
        server = (address.contains("://") ? address : "http://" + address).replaceFirst("/+$", "");
        try {
            HttpRequest.newBuilder(URI.create(server));
        } catch (IllegalArgumentException invalid) {
            throw new UserError(
                    Texts.quote(address) + " is not a server's address such as http://127.0.0.1:8080.", invalid);
        }
    }

    String server() {
        return server;
    }

    /** For before an upload: Java's client reads no answer until it has sent the whole body, which a refusal cuts off. */
    void requireWriteAccess() throws InterruptedException {
        try {
            if (isReadOnly(get("/api/v1/access"))) {
                throw token.readOnlyAt(server);
            }
        } catch (Refused refused) {
            // A server from before tokens has no such route.
            if (refused.status != 404) {
                throw refused;
            }
        }
    }

    JsonNode datasets() throws InterruptedException {
        return get("/api/v1/datasets");
    }

    JsonNode dataset(String name) throws InterruptedException {
        return get(datasetPath(name));
    }

    /** The first page of tasks. The filter is a query string, already encoded. */
    JsonNode tasks(String dataset, String filter) throws InterruptedException {
        return get(datasetPath(dataset) + "/tasks?" + filter).path("tasks");
    }

    JsonNode task(String dataset, String id) throws InterruptedException {
        return get(datasetPath(dataset) + "/tasks/" + Urls.encode(id));
    }

    /** The newest first. */
    JsonNode uploads(String dataset, int limit) throws InterruptedException {
        return get(datasetPath(dataset) + "/uploads?limit=" + limit).path("uploads");
    }

    /** The paging of its failed lines is a query string, already encoded. */
    JsonNode upload(String dataset, String id, String paging) throws InterruptedException {
        return get(datasetPath(dataset) + "/uploads/" + Urls.encode(id) + "?" + paging);
    }

    JsonNode upload(
            String dataset, String filename, String profile, List<String> mappings, HttpRequest.BodyPublisher body)
            throws InterruptedException {
        String path = datasetPath(dataset) + "/uploads?filename=" + Urls.encode(filename) + "&profile="
                + Urls.encode(profile)
                + mappings.stream().map(pair -> "&map=" + Urls.encode(pair)).collect(joining());
        return send(HttpRequest.newBuilder(URI.create(server + path))
                .header("Content-Type", "application/octet-stream")
                .POST(body));
    }

    /** The caller closes the body. There is no time limit, since a conversion ends before the answer starts. */
    HttpResponse<InputStream> records(String dataset, Map<String, String> parameters)
            throws IOException, InterruptedException {
        return stream(datasetPath(dataset) + "/records?" + query(parameters));
    }

    /** The same for any route. The path is already encoded. */
    HttpResponse<InputStream> stream(String path) throws IOException, InterruptedException {
        HttpResponse<InputStream> response =
                exchange(HttpRequest.newBuilder(URI.create(server + path)), HttpResponse.BodyHandlers.ofInputStream());
        if (response.statusCode() == 200) {
            return response;
        }
        try (InputStream problem = response.body()) {
            throw failure(response.statusCode(), parse(new String(problem.readNBytes(1 << 20), UTF_8)));
        }
    }

    /** For a route that may take long, and answers with JSON. The path is already encoded. */
    JsonNode call(String method, String path, HttpRequest.BodyPublisher body) throws InterruptedException {
        return send(HttpRequest.newBuilder(URI.create(server + path)).method(method, body));
    }

    JsonNode retry(String dataset, Map<String, String> parameters) throws InterruptedException {
        return send(HttpRequest.newBuilder(URI.create(server + datasetPath(dataset) + "/retries?" + query(parameters)))
                .POST(HttpRequest.BodyPublishers.noBody()));
    }

    JsonNode delete(String dataset) throws InterruptedException {
        return send(HttpRequest.newBuilder(URI.create(server + datasetPath(dataset)))
                .DELETE());
    }

    boolean isBeingDeleted(String dataset) throws InterruptedException {
        try {
            dataset(dataset);
            return false;
        } catch (Refused refused) {
            if (refused.status != 404) {
                throw refused;
            }
            return refused.problem.path("deleting").asBoolean();
        }
    }

    static String query(Map<String, String> parameters) {
        return parameters.entrySet().stream()
                .map(parameter -> parameter.getKey() + "=" + Urls.encode(parameter.getValue()))
                .collect(joining("&"));
    }

    /** Empty where the gateway is served at another address. */
    JsonNode regeneration(Optional<String> dataset) throws InterruptedException {
        try {
            return get("/api/v1/regeneration"
                    + dataset.map(name -> "?dataset=" + Urls.encode(name)).orElse(""));
        } catch (Refused refused) {
            if (refused.status == 404) {
                return MissingNode.getInstance();
            }
            if (refused.status == 502) {
                return Json.object().put("state", "unreachable");
            }
            throw refused;
        }
    }

    /** For a route that answers at once, with JSON. The path is already encoded. */
    JsonNode exchangeBytes(String method, String path, byte[] body) throws InterruptedException {
        return send(HttpRequest.newBuilder(URI.create(server + path))
                .timeout(Duration.ofMinutes(1))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body)));
    }

    static void requireName(String dataset) {
        DatasetNames.problemWith(dataset).ifPresent(problem -> {
            throw new UserError(problem + ".");
        });
    }

    static String datasetPath(String name) {
        requireName(name);
        return "/api/v1/datasets/" + Urls.encode(name);
    }

    JsonNode get(String path) throws InterruptedException {
        return send(HttpRequest.newBuilder(URI.create(server + path)).timeout(Duration.ofMinutes(1)));
    }

    private JsonNode send(HttpRequest.Builder request) throws InterruptedException {
        HttpResponse<String> response = exchange(request, HttpResponse.BodyHandlers.ofString(UTF_8));
        JsonNode body = parse(response.body());
        if (response.statusCode() / 100 == 2 && body.isObject()) {
            return body;
        }
        throw failure(response.statusCode(), body);
    }

    private <T> HttpResponse<T> exchange(HttpRequest.Builder request, HttpResponse.BodyHandler<T> handler)
            throws InterruptedException {
        try {
            return http.send(token.addTo(request).build(), handler);
        } catch (IOException unreachable) {
            throw new UserError(
                    "No Taskgate answers at " + server
                            + (unreachable.getMessage() == null ? "" : " (" + unreachable.getMessage() + ")")
                            + ". Start one with `taskgate serve`, or name another with --server.",
                    unreachable);
        }
    }

    private UserError failure(int status, JsonNode body) {
        if (status == 401) {
            return token.refusedBy(server);
        }
        if (isReadOnly(body)) {
            return token.readOnlyAt(server);
        }
        if (body.has("detail")) {
            return new Refused(status, body);
        }
        String foreign = server + " answered with status " + status + ", and not as Taskgate does.";
        // A proxy answers so while the server behind it is away.
        return status >= 500 ? new UserError(foreign, new IOException("status " + status)) : new UserError(foreign);
    }

    /** Whether the server is away or in trouble, so that the same request may succeed later. */
    static boolean mayPass(UserError failure) {
        return failure.getCause() instanceof IOException
                || (failure instanceof Refused refused && refused.status >= 500);
    }

    private static boolean isReadOnly(JsonNode answer) {
        return !answer.path("may_write").asBoolean(true);
    }

    /** Missing for text that is not JSON. */
    static JsonNode parse(String text) {
        return Json.read(text, Limits.DEFAULT.nestingDepth()) instanceof JsonReading.Read read
                        && read.flaws().isEmpty()
                ? read.value()
                : MissingNode.getInstance();
    }

    /** Taskgate answered, with a problem. */
    static final class Refused extends UserError {
        private static final long serialVersionUID = 1L;

        private final int status;
        private final transient JsonNode problem;

        Refused(int status, JsonNode problem) {
            super(problem.path("detail").asText());
            this.status = status;
            this.problem = problem;
        }

        /** The rows that a conversion would harm, by kind of loss; empty for any other problem. */
        JsonNode losses() {
            return problem.path("losses");
        }

        /** Whether the fault is the file's, so that the next file may still go through. */
        boolean isAboutTheFile() {
            return status == 413 || status == 422;
        }
    }
}
