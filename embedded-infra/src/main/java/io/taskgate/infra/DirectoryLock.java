package io.taskgate.infra;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Exclusive use of a directory. The operating system releases it however the process ends. */
final class DirectoryLock implements AutoCloseable {
    static final String FILE_NAME = "taskgate.lock";

    private static final Logger LOG = LoggerFactory.getLogger(DirectoryLock.class);

    // POSIX drops a process's lock when it closes any descriptor of the file, so a second attempt
    // from this JVM has to be refused without opening the file.
    private static final Set<Path> HELD = new HashSet<>();

    private final Path directory;
    private final FileChannel channel;

    private DirectoryLock(Path directory, FileChannel channel) {
        this.directory = directory;
        this.channel = channel;
    }

    /** The path must be a real path, so that one directory has one name. */
    static DirectoryLock acquire(Path directory) throws IOException {
        String self = Long.toString(ProcessHandle.current().pid());
        Path file = directory.resolve(FILE_NAME);
        synchronized (HELD) {
            if (HELD.contains(directory)) {
                throw new DataDirectoryInUseException(directory, self);
            }
            FileChannel channel = FileChannel.open(file, CREATE, WRITE);
            try {
                if (channel.tryLock() == null) {
                    throw new DataDirectoryInUseException(
                            directory, Files.readString(file).strip());
                }
                channel.truncate(0).write(ByteBuffer.wrap((self + "\n").getBytes(US_ASCII)));
            } catch (IOException | RuntimeException e) {
                channel.close();
                throw e;
            }
            HELD.add(directory);
            return new DirectoryLock(directory, channel);
        }
    }

    @Override
    public void close() {
        synchronized (HELD) {
            HELD.remove(directory);
            try {
                channel.close();
            } catch (IOException e) {
                LOG.warn("Could not release the lock on {}", directory, e);
            }
        }
    }
}
