package io.taskgate.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where {@code serve} and {@code demo} keep their data and listen. */
final class StackOptions {
    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "Where Kafka and PostgreSQL keep their data. Default: TASKGATE_DATA_DIR, or ~/.taskgate.")
    @Nullable
    Path dataDir;

    @Option(names = "--port", paramLabel = "N", description = "The port of the dashboard and the API. Default: 8080.")
    int port = 8080;

    @Option(names = "--kafka-port", paramLabel = "N", description = "The port of the Kafka broker. Default: 9092.")
    int kafkaPort = 9092;

    Path dataDirectory(Environment environment) {
        return (dataDir != null ? dataDir : environment.dataDirectory())
                .toAbsolutePath()
                .normalize();
    }
}
