package io.taskgate.report.folder;

import io.quarkus.runtime.StartupEvent;
import io.taskgate.model.Hashing;
import io.taskgate.report.upload.UploadsConfig;
import io.taskgate.service.Startup;
import io.taskgate.service.kafka.InstanceConfig;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;
import org.jboss.logging.Logger;

/** Makes temporary directories beside the uploads' files. Each replica clears its own after a crash. */
@Singleton
public class Scratch {
    private static final Logger LOG = Logger.getLogger(Scratch.class);

    /** Closing deletes it with all that it holds. */
    public record Directory(Path path) implements Closeable {
        @Override
        public void close() {
            try {
                PathUtils.deleteDirectory(path);
            } catch (IOException | UncheckedIOException failure) {
                LOG.warnf("A temporary directory could not be cleared: directory=%s cause=%s", path, failure);
            }
        }
    }

    private final Path parent;
    private final String prefix;

    Scratch(UploadsConfig config, InstanceConfig instance) {
        parent = config.dir();
        prefix = "taskgate-work-" + Hashing.shortHex(instance.id()) + "-";
    }

    public Directory create() throws IOException {
        return new Directory(Files.createTempDirectory(Files.createDirectories(parent), prefix));
    }

    /** Before any job starts. */
    void clearLeftovers(@Observes @Priority(Startup.BEFORE_CHANNELS) StartupEvent start) {
        if (!Files.isDirectory(parent)) {
            return;
        }
        try (DirectoryStream<Path> leftovers = Files.newDirectoryStream(parent, prefix + "*")) {
            leftovers.forEach(leftover -> new Directory(leftover).close());
        } catch (IOException failure) {
            LOG.warnf("Unfinished work could not be cleared: directory=%s cause=%s", parent, failure);
        }
    }
}
