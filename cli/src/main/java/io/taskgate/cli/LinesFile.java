package io.taskgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.json.Json;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.List;

/** A JSON Lines file that replaces what was at its path only once it is complete. */
final class LinesFile implements Closeable {
    private final Path target;
    private final Path draft;
    private final OutputStream out;

    /** A device or a pipe, such as {@code /dev/stdout}, is written directly. */
    LinesFile(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new UserError(path + " is a directory; a file's name is needed.");
        }
        boolean special = Files.exists(path) && !Files.isRegularFile(path);
        target = Files.isRegularFile(path) ? path.toRealPath() : path.toAbsolutePath();
        draft = special
                ? target
                : target.resolveSibling("." + target.getFileName() + "."
                        + ProcessHandle.current().pid() + ".tmp");
        Path folder = requireNonNull(target.getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        out = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16);
        if (!special) {
            draft.toFile().deleteOnExit();
        }
    }

    /** Stops a command that would write over a file that it was told to read. */
    static void refuseToOverwrite(List<Path> inputs, Collection<Path> outputs) throws IOException {
        for (Path output : outputs) {
            for (Path input : inputs) {
                if (Files.isRegularFile(output) && Files.isRegularFile(input) && Files.isSameFile(input, output)) {
                    throw new UserError(input + " is both an input and an output; write the results somewhere else.");
                }
            }
        }
    }

    /** For content that is not lines. It stays this file's to close. */
    OutputStream stream() {
        return out;
    }

    void write(byte[] line) throws IOException {
        out.write(line);
        out.write('\n');
    }

    void write(JsonNode line) throws IOException {
        write(Json.write(line).getBytes(UTF_8));
    }

    void commit() throws IOException {
        out.close();
        if (!draft.equals(target)) {
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            out.close();
        } finally {
            if (!draft.equals(target)) {
                Files.deleteIfExists(draft);
            }
        }
    }
}
