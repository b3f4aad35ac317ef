package io.taskgate.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;

/** The addresses of a {@code serve} that is ready. It notes them in its data directory for later commands to find. */
record RunningStack(String url, String kafka, long pid) {

    /** Empty when there is no note, or when its process has ended. */
    static Optional<RunningStack> in(Path dataDirectory) {
        try {
            if (!(Json.read(Files.readString(note(dataDirectory)), 2) instanceof JsonReading.Read read)) {
                return Optional.empty();
            }
            JsonNode json = read.value();
            return ProcessHandle.of(json.path("pid").asLong(-1))
                    .filter(process -> isSameStart(process, json.path("started").asLong()))
                    .map(process -> new RunningStack(
                            json.path("url").asText(), json.path("kafka").asText(), process.pid()));
        } catch (IOException none) {
            return Optional.empty();
        }
    }

    /** Process ids are reused, and one that was killed stays listed, with no command, until its parent waits for it. */
    private static boolean isSameStart(ProcessHandle process, long startedSeconds) {
        return process.info().command().isPresent() && Math.abs(startedSeconds(process) - startedSeconds) <= 2;
    }

    private static long startedSeconds(ProcessHandle process) {
        return process.info().startInstant().orElse(Instant.EPOCH).getEpochSecond();
    }

    void noteIn(Path dataDirectory) throws IOException {
        ObjectNode json = Json.object()
                .put("schema_version", 1)
                .put("url", url)
                .put("kafka", kafka)
                .put("pid", pid);
        Files.createDirectories(requireNonNull(note(dataDirectory).getParent()));
        Files.writeString(
                note(dataDirectory), Json.write(json.put("started", startedSeconds(ProcessHandle.current()))) + "\n");
    }

    static void forget(Path dataDirectory) throws IOException {
        Files.deleteIfExists(note(dataDirectory));
    }

    private static Path note(Path dataDirectory) {
        return dataDirectory.resolve("serve").resolve("running.json");
    }
}
