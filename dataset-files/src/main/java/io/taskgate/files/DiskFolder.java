package io.taskgate.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** A directory. Symbolic links are followed as long as they end inside it, and only regular files count. */
final class DiskFolder implements Folder {
    private final Path root;

    DiskFolder(Path directory) throws IOException {
        root = directory.toRealPath();
    }

    @Override
    public Entry lookUp(String path) throws IOException {
        Path real;
        try {
            real = root.resolve(path).toRealPath();
        } catch (AccessDeniedException e) {
            return Absent.FORBIDDEN;
        } catch (FileSystemException | InvalidPathException e) {
            return Absent.MISSING;
        }
        if (!real.startsWith(root)) {
            return Absent.OUTSIDE;
        }
        if (!Files.isRegularFile(real)) {
            return Absent.MISSING;
        }
        return Files.isReadable(real)
                ? new File(real.toString(), Files.size(real), () -> Files.newInputStream(real))
                : Absent.FORBIDDEN;
    }
}
