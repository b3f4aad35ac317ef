package io.taskgate.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which running Taskgate a command talks to. */
final class ServerOption {
    @Option(
            names = "--server",
            paramLabel = "URL",
            description = "The running Taskgate. Default: TASKGATE_SERVER, or http://127.0.0.1:8080.")
    @Nullable
    String server;

    ApiClient client(Environment environment) {
        return new ApiClient(server != null ? server : environment.server(), environment.apiToken());
    }
}
