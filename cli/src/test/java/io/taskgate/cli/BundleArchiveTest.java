package io.taskgate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BundleArchiveTest {
    private static final String LONG_NAME = "n".repeat(101);

    @TempDir
    Path folder;

    @Test
    void holdsTheFoldersOwnVisibleFilesInOrder() throws IOException {
        Path bundle = Files.createDirectories(folder.resolve("bundle/data")).getParent();
        Files.write(bundle.resolve("data/large"), new byte[128 << 10]);
        Files.writeString(bundle.resolve("empty"), "");
        Files.writeString(bundle.resolve(".env"), "private");
        Files.createSymbolicLink(bundle.resolve("inside"), Path.of("data/large"));
        Files.createSymbolicLink(bundle.resolve("loop"), Path.of("."));
        Files.createSymbolicLink(bundle.resolve("outside"), Files.writeString(folder.resolve("other"), "private"));

        Map<String, Integer> sizes = new LinkedHashMap<>();
        try (TarArchiveInputStream tar = new TarArchiveInputStream(new BundleArchive(bundle))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                sizes.put(entry.getName(), tar.readAllBytes().length);
            }
        }

        assertThat(sizes)
                .containsExactly(
                        Map.entry("data/large", 128 << 10), Map.entry("empty", 0), Map.entry("inside", 128 << 10));
    }

    @Test
    void givesTheSameBytesForACopyMadeAtAnotherTime() throws IOException {
        assertThat(packed("first", 1_000_123)).isEqualTo(packed("second", 9_000_456));
    }

    private byte[] packed(String name, long millis) throws IOException {
        Path bundle = Files.createDirectory(folder.resolve(name));
        Files.setLastModifiedTime(Files.writeString(bundle.resolve(LONG_NAME), "{}"), FileTime.fromMillis(millis));
        try (InputStream archive = new BundleArchive(bundle)) {
            return archive.readAllBytes();
        }
    }
}
