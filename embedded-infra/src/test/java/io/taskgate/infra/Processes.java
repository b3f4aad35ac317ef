package io.taskgate.infra;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Finds the PostgreSQL processes of a data directory, independently of the code under test. */
final class Processes {
    private Processes() {}

    static List<ProcessHandle> runningFrom(Path dataDir) throws IOException {
        String prefix = dataDir.toRealPath() + "/";
        return ProcessHandle.allProcesses()
                .filter(process -> process.info().command().orElse("").startsWith(prefix))
                .toList();
    }

    static Path pidFile(Path dataDir) {
        return dataDir.resolve("postgres/postmaster.pid");
    }

    static ProcessHandle postmaster(Path dataDir) throws IOException {
        return ProcessHandle.of(
                        Long.parseLong(Files.readAllLines(pidFile(dataDir)).get(0)))
                .orElseThrow();
    }
}
