package io.taskgate.infra;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The marker that says a directory is Taskgate's, and which arrangement of files it has. */
final class Layout {
    private static final int VERSION = 1;
    private static final String MARKER = "taskgate.layout";
    private static final String MARKER_DRAFT = MARKER + ".new";

    /** What the caller, an interrupted first start or the file system may leave in an unmarked directory. */
    private static final Set<String> EXPECTED_BEFORE_MARKER =
            Set.of("serve", "logs", DirectoryLock.FILE_NAME, MARKER_DRAFT, "lost+found", ".DS_Store");

    private Layout() {}

    /** Refuses a directory that this version must not write to. Changes nothing. */
    static void check(Path root) throws IOException {
        // Listed before the marker is looked for: a concurrent first start writes the marker first.
        List<String> unexpected;
        try (Stream<Path> entries = Files.list(root)) {
            unexpected = entries.map(entry -> entry.getFileName().toString())
                    .filter(name -> !EXPECTED_BEFORE_MARKER.contains(name))
                    .sorted()
                    .toList();
        }
        if (Files.exists(root.resolve(MARKER))) {
            checkVersion(root);
        } else if (!unexpected.isEmpty()) {
            throw new InfraException("The data directory " + root + " holds files that are not Taskgate's, such as "
                    + unexpected.get(0) + ". Choose a new or empty directory.");
        }
    }

    static void mark(Path root) throws IOException {
        Path marker = root.resolve(MARKER);
        if (Files.notExists(marker)) {
            Path draft = Files.writeString(root.resolve(MARKER_DRAFT), VERSION + "\n");
            FileTrees.sync(draft);
            FileTrees.publish(draft, marker);
        }
    }

    private static void checkVersion(Path root) throws IOException {
        Path marker = root.resolve(MARKER);
        String text = Files.readString(marker, ISO_8859_1).strip();
        if (!text.matches("[1-9][0-9]{0,8}")) {
            throw new InfraException("The file " + marker
                    + " is damaged: it should hold a layout version. Restore it, or choose another data directory.");
        }
        if (Integer.parseInt(text) > VERSION) {
            throw new InfraException("The data directory " + root + " was written by a newer Taskgate (layout " + text
                    + "; this one reads layout " + VERSION + "). Upgrade Taskgate, or choose another data directory.");
        }
    }
}
