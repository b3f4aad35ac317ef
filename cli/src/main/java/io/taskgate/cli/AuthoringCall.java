package io.taskgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.json.Json;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the commands for briefs and resources share. */
abstract class AuthoringCall implements Callable<Integer> {
    @Option(names = "--json", description = "Print the server's answer as JSON.")
    boolean json;

    @Mixin
    final ServerOption server = new ServerOption();

    final Terminal terminal;
    private final Environment environment;
    private @Nullable ApiClient api;

    AuthoringCall(Terminal terminal, Environment environment) {
        this.terminal = terminal;
        this.environment = environment;
    }

    ApiClient api() {
        if (api == null) {
            api = server.client(environment);
        }
        return api;
    }

    JsonNode get(String path) throws InterruptedException {
        return send("GET", path, new byte[0]);
    }

    JsonNode post(String path, JsonNode body) throws InterruptedException {
        return send("POST", path, Json.write(body).getBytes(UTF_8));
    }

    /** The path is under {@code /api/v1}, and already encoded. */
    JsonNode send(String method, String path, byte[] body) throws InterruptedException {
        try {
            return api().exchangeBytes(method, "/api/v1" + path, body);
        } catch (ApiClient.Refused refused) {
            if (String.valueOf(refused.getMessage()).startsWith("No route takes")) {
                throw new UserError(
                        "The Taskgate at " + api().server()
                                + " has no authoring-service. Start it, and give its address to report-service as TASKGATE_AUTHORING_URL.",
                        refused);
            }
            throw refused;
        }
    }

    /** A command line that the user can paste. */
    String command(String words) {
        return "`taskgate " + words + (server.server == null ? "" : " --server " + server.server) + "`";
    }
}
