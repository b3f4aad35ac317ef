package io.taskgate.cli;

import io.taskgate.model.profile.ProfileCatalog;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code validate} and {@code repair} read, and against which profile. */
final class FileOptions {
    static final String PATH_HELP = "A file, a directory of .json and .jsonl files, or - for standard input.";

    @Parameters(arity = "1..*", paramLabel = "PATH", description = PATH_HELP)
    List<Path> paths = List.of();

    @Option(
            names = "--profile",
            paramLabel = "P",
            description = "A profile's name, or the path of a .yaml file. Default: auto.")
    String profile = ProfileCatalog.DEFAULT;
}
