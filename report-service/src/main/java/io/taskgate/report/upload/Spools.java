package io.taskgate.report.upload;

import io.quarkus.runtime.StartupEvent;
import io.taskgate.model.Hashing;
import io.taskgate.service.kafka.InstanceConfig;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jboss.logging.Logger;

/** Makes spools. Replicas may share the directory, so each names its files, and clears only its own after a crash. */
@Singleton
class Spools {
    private static final Logger LOG = Logger.getLogger(Spools.class);

    private final Path directory;
    private final String prefix;

    Spools(UploadsConfig config, InstanceConfig instance) {
        directory = config.dir();
        prefix = "taskgate-upload-" + Hashing.shortHex(instance.id()) + "-";
    }

    Spool create() throws IOException {
        return new Spool(Files.createTempFile(Files.createDirectories(directory), prefix, null));
    }

    void clearLeftovers(@Observes StartupEvent start) {
        if (!Files.isDirectory(directory)) {
            return;
        }
        try (DirectoryStream<Path> leftovers = Files.newDirectoryStream(directory, prefix + "*.tmp")) {
            for (Path leftover : leftovers) {
                Files.deleteIfExists(leftover);
            }
        } catch (IOException failure) {
            LOG.warnf("Unfinished uploads could not be cleared: directory=%s cause=%s", directory, failure);
        }
    }
}
