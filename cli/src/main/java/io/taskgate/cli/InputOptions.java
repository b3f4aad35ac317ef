package io.taskgate.cli;

import io.taskgate.model.record.Columns;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files that a command reads, and what their columns hold. */
final class InputOptions {
    @Parameters(
            arity = "1..*",
            paramLabel = "PATH",
            description = "A file, a directory, a bundle, a Harbor task, or - for standard input.")
    List<Path> paths = List.of();

    @Option(
            names = "--map",
            paramLabel = "PART=COLUMN",
            description = "Say which column holds a part, as in --map prompt=ask --map completion=reply.")
    List<String> mappings = List.of();

    Map<String, String> columns() {
        try {
            return Columns.mapping(mappings);
        } catch (IllegalArgumentException mistake) {
            throw new UserError("--map " + mistake.getMessage(), mistake);
        }
    }
}
