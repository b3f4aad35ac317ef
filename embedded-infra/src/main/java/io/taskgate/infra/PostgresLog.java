package io.taskgate.infra;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;

/** The server's log file, read from the offset at which one attempt to start began. */
record PostgresLog(Path file, long offset) {
    private static final long ROTATE_AT_BYTES = 8L << 20;

    /** Moves a large log aside, keeping one older file. No server may be running. */
    static PostgresLog resume(Path file) throws IOException {
        long size = Files.exists(file) ? Files.size(file) : 0;
        if (size < ROTATE_AT_BYTES) {
            return new PostgresLog(file, size);
        }
        Files.move(file, file.resolveSibling(file.getFileName() + ".1"), StandardCopyOption.REPLACE_EXISTING);
        return new PostgresLog(file, 0);
    }

    /** The message with which the server gave up. */
    Optional<String> fatalError() throws IOException {
        if (Files.notExists(file)) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(offset);
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> line.contains("FATAL:") || line.contains("PANIC:"))
                    .map(line -> line.replaceFirst(".*?(FATAL|PANIC):\\s*", ""))
                    .findFirst();
        }
    }
}
