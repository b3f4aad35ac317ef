package io.taskgate.cli;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.apache.commons.io.file.PathUtils;

/** A directory that appears at its path only once it is complete. Closing deletes whatever is not committed. */
final class StagedFolder implements Closeable {
    private final Path target;
    private final Path staging;
    private final Path draft;

    /** The target is absent, or an empty directory. */
    StagedFolder(Path path) throws IOException {
        target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath().normalize();
        Path parent = requireNonNull(target.getParent());
        staging = Files.createTempDirectory(
                Files.isDirectory(parent) ? parent : Files.createDirectories(parent), ".taskgate-");
        draft = Files.createDirectory(staging.resolve("draft"));
    }

    /** Where to write until the commit. */
    Path draft() {
        return draft;
    }

    /** A file for work in between, which is never committed. */
    Path spool() {
        return staging.resolve("spool");
    }

    void commit() throws IOException {
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        PathUtils.deleteDirectory(staging);
    }
}
