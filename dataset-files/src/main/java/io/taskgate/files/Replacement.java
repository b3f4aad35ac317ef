package io.taskgate.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;

/** A temporary file that takes another file's place in one step, or vanishes. */
final class Replacement implements Closeable {
    private final Path target;
    private final BasicFileAttributes original;
    private final Path temporary;
    private final FileChannel channel;

    Replacement(Path path) throws IOException {
        target = path.toRealPath();
        original = Files.readAttributes(target, BasicFileAttributes.class);
        if (!original.isRegularFile()) {
            throw new IOException(path + " cannot be rewritten because it is not a regular file.");
        }
        try {
            // Hidden, so that a search for datasets does not find what a crash leaves behind.
            temporary = Files.createTempFile(target.getParent(), ".taskgate-", ".tmp");
        } catch (AccessDeniedException e) {
            throw new IOException(path + " cannot be rewritten because its folder is not writable.", e);
        }
        try {
            channel = FileChannel.open(temporary, StandardOpenOption.WRITE);
        } catch (IOException e) {
            Files.deleteIfExists(temporary);
            throw e;
        }
    }

    Path temporary() {
        return temporary;
    }

    /** The caller must close it before the commit. */
    OutputStream output() {
        return Channels.newOutputStream(channel);
    }

    /** Returns the backup. */
    Path commit() throws IOException {
        BasicFileAttributes now = Files.readAttributes(target, BasicFileAttributes.class);
        if (now.size() != original.size() || !now.lastModifiedTime().equals(original.lastModifiedTime())) {
            throw new IOException(target + " was changed by something else meanwhile, so it was left as it is.");
        }
        try (FileChannel written = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
            copyPermissions();
            written.force(true);
        }
        Path backup = backUp();
        try {
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            Files.deleteIfExists(backup);
            throw e;
        }
        forceIfAllowed(Objects.requireNonNull(target.getParent()));
        return backup;
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    private void copyPermissions() throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
        if (view == null) {
            return;
        }
        PosixFileAttributes wanted = Files.readAttributes(target, PosixFileAttributes.class);
        view.setPermissions(wanted.permissions());
        try {
            view.setGroup(wanted.group());
            view.setOwner(wanted.owner());
        } catch (FileSystemException ignored) {
            // Only a privileged user may give a file away.
        }
    }

    private Path backUp() throws IOException {
        for (int earlier = 0; ; earlier++) {
            Path backup = target.resolveSibling(target.getFileName() + (earlier == 0 ? ".bak" : ".bak." + earlier));
            try {
                linkOrCopy(backup);
                return backup;
            } catch (FileAlreadyExistsException ignored) {
                // An earlier backup is never overwritten.
            }
        }
    }

    private void linkOrCopy(Path backup) throws IOException {
        try {
            Files.createLink(backup, target);
        } catch (FileSystemException | UnsupportedOperationException e) {
            Files.copy(target, backup, StandardCopyOption.COPY_ATTRIBUTES);
            forceIfAllowed(backup);
        }
    }

    private static void forceIfAllowed(Path path) {
        try (FileChannel opened = FileChannel.open(path)) {
            opened.force(true);
        } catch (IOException ignored) {
            // Windows and some network file systems cannot force a folder or a file opened for reading.
        }
    }
}
