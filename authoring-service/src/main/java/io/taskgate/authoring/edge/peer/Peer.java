package io.taskgate.authoring.edge.peer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import io.taskgate.service.access.Tokens;
import io.taskgate.service.http.Addresses;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.microprofile.config.ConfigProvider;
import org.jspecify.annotations.Nullable;

/** Calls another service. With no address set it calls this process, which in {@code serve} has them all. */
final class Peer {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final int DEEPEST = 20;

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .connectTimeout(Duration.ofSeconds(5))
            .build();
    private final String name;
    private final String variable;
    private final String address;
    private final Tokens tokens;

    record Answer(int status, JsonNode body) {
        String detail() {
            return body.path("detail").asText("It gave no reason.");
        }
    }

    Peer(String name, String variable, Optional<String> url, Tokens tokens) {
        this.name = name;
        this.variable = variable;
        this.address =
                url.map(given -> Addresses.base(variable, given).toString()).orElseGet(Peer::ownAddress);
        this.tokens = tokens;
    }

    /** Headers are given as name, value, name, value. */
    Answer send(String method, String path, @Nullable String json, String... headers) throws InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(address + path))
                .timeout(PATIENCE)
                .method(
                        method,
                        json == null ? HttpRequest.BodyPublishers.noBody() : HttpRequest.BodyPublishers.ofString(json))
                .header("Content-Type", "application/json");
        if (headers.length > 0) {
            request.headers(headers);
        }
        tokens.authorization().ifPresent(value -> request.header("Authorization", value));
        try {
            HttpResponse<String> response = http.send(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8));
            return new Answer(
                    response.statusCode(),
                    Json.read(response.body(), DEEPEST) instanceof JsonReading.Read read
                            ? read.value()
                            : MissingNode.getInstance());
        } catch (IOException unreachable) {
            throw new Waiting(name + " does not answer (" + variable + ")", unreachable);
        }
    }

    /** The body of an answer that must be a success. */
    JsonNode require(Answer answer) {
        if (answer.status() / 100 == 2) {
            return answer.body();
        }
        throw new Waiting(name + " answered with status " + answer.status()
                + switch (answer.status()) {
                    case 401, 403 -> ". Give every service the same TASKGATE_API_TOKEN";
                    case 404 -> ". Check " + variable;
                    default -> ": " + answer.detail();
                });
    }

    private static String ownAddress() {
        String host = ConfigProvider.getConfig().getValue("quarkus.http.host", String.class);
        String reachable = host.matches("[0.:]+") ? "127.0.0.1" : host.contains(":") ? "[" + host + "]" : host;
        return "http://" + reachable + ":"
                + ConfigProvider.getConfig()
                        .getOptionalValue("quarkus.http.port", String.class)
                        .orElse("8080");
    }
}
