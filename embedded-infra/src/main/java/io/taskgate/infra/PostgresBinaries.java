package io.taskgate.infra;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** Unpacks PostgreSQL into the data directory, once. */
final class PostgresBinaries {
    private static final String STAMP = "stamp";
    private static final String TREE = "pgsql";
    private static final int OWNER_EXECUTE = 0100;
    private static final int BUFFER_BYTES = 64 << 10;

    private PostgresBinaries() {}

    /** Returns the directory of the programs. Unpacks again only if the archive or the unpacked size changed. */
    static Path install(URL archive, DataDirectory directory) throws IOException {
        Path home = directory.postgresBinaries();
        long checksum = checksum(archive);
        if (!isIntact(home, checksum)) {
            Path draft = directory.newDraft();
            unpack(archive, draft.resolve(TREE));
            Files.writeString(draft.resolve(STAMP), stamp(draft, checksum));
            FileTrees.delete(home);
            FileTrees.publish(draft, home);
        }
        return home.resolve(TREE).resolve("bin");
    }

    private static boolean isIntact(Path home, long checksum) throws IOException {
        return Files.exists(home.resolve(STAMP))
                && Files.isExecutable(home.resolve(TREE).resolve("bin/postgres"))
                && Files.readString(home.resolve(STAMP), StandardCharsets.ISO_8859_1)
                        .equals(stamp(home, checksum));
    }

    // The size reveals files cut short by a power failure, and costs less than syncing a thousand of them.
    private static String stamp(Path home, long checksum) throws IOException {
        return checksum + " " + FileTrees.size(home.resolve(TREE)) + "\n";
    }

    private static long checksum(URL archive) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(archive.openStream(), new CRC32())) {
            in.transferTo(OutputStream.nullOutputStream());
            return in.getChecksum().getValue();
        }
    }

    private static void unpack(URL archive, Path tree) throws IOException {
        try (InputStream in = archive.openStream();
                TarArchiveInputStream tar = new TarArchiveInputStream(new GZIPInputStream(in, BUFFER_BYTES))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (!entry.isDirectory()) {
                    write(entry, tar, tree);
                }
            }
        }
    }

    private static void write(TarArchiveEntry entry, InputStream content, Path tree) throws IOException {
        Path target = entry.resolveIn(tree);
        Files.createDirectories(Objects.requireNonNull(target.getParent()));
        if (entry.isSymbolicLink()) {
            Files.createSymbolicLink(target, Path.of(entry.getLinkName()));
        } else if (entry.isLink()) {
            Files.createLink(target, tree.resolve(entry.getLinkName()));
        } else {
            Files.copy(content, target);
            if ((entry.getMode() & OWNER_EXECUTE) != 0) {
                Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rwx------"));
            }
        }
    }
}
