package io.taskgate.system;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * The first server of a build stores the classes that it loaded as it stops, and the later ones of every fork map them
 * instead of reading them again. Java ignores an archive that does not fit.
 */
final class ServerClasses {
    private static final Path TARGET = Path.of("target").toAbsolutePath();
    private static final long BUILD = Program.ROOT
            .resolve("cli/target/quarkus-app/quarkus-run.jar")
            .toFile()
            .lastModified();
    private static final Path ARCHIVE = TARGET.resolve("server-" + BUILD + ".jsa");
    private static final Path DRAFT = TARGET.resolve("server-" + BUILD + ".draft");

    /** The archive extends the JDK's own, which not every JDK has; and the launcher splits its options at spaces. */
    private static final boolean POSSIBLE = System.getProperty("java.vm.info").contains("sharing")
            && !TARGET.toString().contains(" ");

    private boolean storing;

    /** Java's options for a start that may be killed or refused. */
    static String using() {
        return Files.exists(ARCHIVE) ? "-Xlog:cds*=off -XX:SharedArchiveFile=" + ARCHIVE : "";
    }

    /** Java's options for a start that will load everything. */
    String usingOrStoring() {
        if (POSSIBLE && Files.notExists(ARCHIVE) && claim()) {
            storing = true;
            return "-Xlog:cds*=off -XX:ArchiveClassesAtExit=" + DRAFT;
        }
        return using();
    }

    /** Call it once the server has ended. One that was killed has stored nothing, and leaves that to the next. */
    void publish() {
        if (!storing) {
            return;
        }
        storing = false;
        try (DirectoryStream<Path> stale = Files.newDirectoryStream(TARGET, "server-*.jsa")) {
            for (Path archive : stale) {
                Files.delete(archive);
            }
            if (DRAFT.toFile().length() > 0) {
                Files.move(DRAFT, ARCHIVE, StandardCopyOption.ATOMIC_MOVE);
            } else {
                Files.deleteIfExists(DRAFT);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean claim() {
        try {
            Files.createFile(DRAFT);
            return true;
        } catch (FileAlreadyExistsException anotherHasIt) {
            return false;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
