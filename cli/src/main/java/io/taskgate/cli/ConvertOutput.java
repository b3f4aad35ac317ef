package io.taskgate.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.files.FileType;
import io.taskgate.files.RecordWriter;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where converted records go. Nothing shows there before {@link #commit()}, not even on standard output. */
final class ConvertOutput implements Closeable {
    private final Terminal terminal;
    private final @Nullable Path spool;
    private final LinesFile file;
    private final RecordWriter writer;

    ConvertOutput(Path out, FileType type, Terminal terminal) throws IOException {
        this.terminal = terminal;
        if (isStandard(out)) {
            // A folder, because only its owner may look into one that is made this way.
            Path folder = Files.createTempDirectory("taskgate-convert-");
            folder.toFile().deleteOnExit();
            spool = folder.resolve("records");
            spool.toFile().deleteOnExit();
        } else if (Files.exists(out) && !Files.isRegularFile(out) && !Files.isDirectory(out)) {
            throw new UserError(out + " is not a regular file; --out - writes to standard output.");
        } else {
            spool = null;
        }
        file = new LinesFile(spool != null ? spool : out);
        writer = RecordWriter.open(file.stream(), type);
    }

    static boolean isStandard(Path out) {
        return out.toString().equals("-");
    }

    /** A file inside an input folder or bundle is an input too. */
    static void refuseToOverwrite(List<Path> inputs, Path out) throws IOException {
        if (isStandard(out) || !Files.isRegularFile(out)) {
            return;
        }
        LinesFile.refuseToOverwrite(inputs, List.of(out));
        for (Path input : inputs) {
            if (Files.isDirectory(input) && out.toRealPath().startsWith(input.toRealPath())) {
                throw new UserError(out + " is in " + input
                        + ", so it is both an input and an output; write the results somewhere else.");
            }
        }
    }

    void write(JsonNode record) throws IOException {
        writer.write(record);
    }

    void commit() throws IOException {
        writer.finish();
        file.commit();
        if (spool != null) {
            try (Stream<String> lines = Files.lines(spool)) {
                lines.forEach(terminal::println);
            }
        }
    }

    @Override
    public void close() throws IOException {
        try (file) {
            writer.close();
        } finally {
            if (spool != null) {
                Files.deleteIfExists(spool);
                Files.deleteIfExists(requireNonNull(spool.getParent()));
            }
        }
    }
}
