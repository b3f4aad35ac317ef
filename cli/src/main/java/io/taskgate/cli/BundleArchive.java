package io.taskgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A bundle's folder as a tar archive, made as it is read. Only names and contents go in, so the same files always give
 * the same bytes. Hidden files are left out, and so is what a reader of the folder would not open: links that lead out
 * of it, and files that may not be read.
 */
final class BundleArchive extends InputStream {
    private static final int CHUNK_BYTES = 64 << 10;

    private final NavigableMap<String, Path> waiting = new TreeMap<>();
    private final ByteArrayOutputStream packed = new ByteArrayOutputStream();
    private final TarArchiveOutputStream tar = new TarArchiveOutputStream(packed, UTF_8.name());
    private InputStream ready = InputStream.nullInputStream();
    private @Nullable InputStream member;
    private boolean finished;

    BundleArchive(Path folder) throws IOException {
        tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
        tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
        Path root = folder.toRealPath();
        Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new Finder(root));
    }

    @Override
    public int read() throws IOException {
        return refilled().read();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        return refilled().read(into, offset, length);
    }

    @Override
    public void close() throws IOException {
        if (member != null) {
            member.close();
        }
    }

    private InputStream refilled() throws IOException {
        while (ready.available() == 0 && !finished) {
            packMore();
            ready = new ByteArrayInputStream(packed.toByteArray());
            packed.reset();
        }
        return ready;
    }

    private void packMore() throws IOException {
        if (member != null) {
            byte[] chunk = member.readNBytes(CHUNK_BYTES);
            tar.write(chunk);
            if (chunk.length < CHUNK_BYTES) {
                member.close();
                member = null;
                tar.closeArchiveEntry();
            }
        } else if (waiting.isEmpty()) {
            tar.close();
            finished = true;
        } else {
            Map.Entry<String, Path> next = waiting.pollFirstEntry();
            TarArchiveEntry entry = new TarArchiveEntry(next.getKey());
            entry.setModTime(0);
            entry.setSize(Files.size(next.getValue()));
            tar.putArchiveEntry(entry);
            member = Files.newInputStream(next.getValue());
        }
    }

    private final class Finder extends SimpleFileVisitor<Path> {
        private final Path root;

        Finder(Path root) {
            this.root = root;
        }

        @Override
        public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) throws IOException {
            return folder.equals(root) || belongs(folder) ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
        }

        @Override
        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
            if (attributes.isRegularFile() && Files.isReadable(file) && belongs(file)) {
                waiting.put(root.relativize(file).toString(), file);
            }
            return FileVisitResult.CONTINUE;
        }

        /** The server reports whatever the bundle needs and then lacks. */
        @Override
        public FileVisitResult visitFileFailed(Path file, IOException loopOrForbidden) {
            return FileVisitResult.CONTINUE;
        }

        private boolean belongs(Path path) throws IOException {
            return !path.getFileName().toString().startsWith(".")
                    && path.toRealPath().startsWith(root);
        }
    }
}
