package io.taskgate.infra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefusedStartTest {
    @TempDir
    Path directory;

    @Test
    void aPortInUseIsNamedAndTheDirectoryReleased() throws IOException {
        try (ServerSocket other = Loopback.reserve(0)) {
            int port = other.getLocalPort();

            assertRefused(directory, port, "port " + port + " is already in use", "--kafka-port");
            assertRefused(directory, port, "port " + port + " is already in use");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 65_536})
    void aPortOutOfRange(int port) {
        assertRefused(directory, port, "no port " + port, "--kafka-port");
    }

    @ParameterizedTest
    @ValueSource(strings = {"file", "file/below"})
    void aFileInPlaceOfADirectory(String path) throws IOException {
        Path file = Files.createFile(directory.resolve("file"));

        assertRefused(directory.resolve(path), 0, file + " is a file");
    }

    @Test
    void aDirectoryWithForeignFilesIsLeftUntouched() throws IOException {
        Path notes = Files.createFile(directory.resolve("notes.txt"));

        assertRefused(directory, 0, "not Taskgate's", "notes.txt");
        assertThat(directory.toFile().listFiles()).containsExactly(notes.toFile());
    }

    @ParameterizedTest
    @CsvSource({"2, newer Taskgate (layout 2", "'', is damaged", "one, is damaged"})
    void aLayoutThatThisVersionCannotRead(String marker, String message) throws IOException {
        Files.writeString(directory.resolve("taskgate.layout"), marker);

        assertRefused(directory, 0, message);
    }

    @ParameterizedTest
    @ValueSource(strings = {",", "$", "\"", "`", "\\"})
    void aPathThatTheServersWouldMisreadIsNotCreated(String character) {
        assertRefused(directory.resolve("a" + character + "b"), 0, "contains '" + character + "'");
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void aReadOnlyDirectory() throws IOException {
        assumeFalse(isRoot(), "root can write anywhere");
        Files.setPosixFilePermissions(directory, PosixFilePermissions.fromString("r-x------"));

        assertRefused(directory, 0, "is not writable", "permission denied");
    }

    @Test
    void rootBelowAnotherUsersPrivateDirectory() throws IOException {
        assumeTrue(isRoot(), "only root can give a directory away");
        Files.setAttribute(directory, "unix:uid", 12_345);

        assertRefused(directory.resolve("data"), 0, "belongs to another user");
    }

    @ParameterizedTest
    @CsvSource({"Windows 11, amd64", "Linux, riscv64"})
    void anUnsupportedPlatform(String os, String arch) {
        assertThatThrownBy(new Platform(os, arch)::postgresArchive)
                .isInstanceOf(InfraException.class)
                .hasMessageContaining("does not run on " + os + " on " + arch);
    }

    private boolean isRoot() throws IOException {
        return Files.getAttribute(directory, "unix:uid").equals(0);
    }

    private static void assertRefused(Path dataDir, int port, String... fragments) {
        assertThatThrownBy(() -> EmbeddedInfra.start(dataDir, port).close())
                .isExactlyInstanceOf(InfraException.class)
                .hasMessageContainingAll(fragments);
    }
}
