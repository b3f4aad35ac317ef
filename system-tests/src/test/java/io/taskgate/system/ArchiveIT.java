package io.taskgate.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.taskgate.service.process.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The archive, unpacked far from the checkout under a name with spaces, and run through links. */
class ArchiveIT {
    @TempDir
    static Path folder;

    private static Path home;
    private static Path link;

    @BeforeAll
    static void unpack() throws IOException {
        home = Files.createDirectories(folder.resolve("my tools/task gate"));
        String version = System.getProperty("taskgate.version");
        Path archive = Program.ROOT.resolve("cli/target/taskgate-" + version + ".tar.gz");
        assertThat(archive)
                .as("the archive, packaged without -Dskip.service.apps")
                .exists();
        assertThat(new Program(folder, Map.of(), "tar", "-xzf", archive, "-C", home, "--strip-components=1").status())
                .isZero();
        Files.createSymbolicLink(folder.resolve("linked bin"), home.resolve("bin"));
        link = Files.createSymbolicLink(
                Files.createDirectory(folder.resolve("on the path")).resolve("tg"), Path.of("../linked bin/taskgate"));
    }

    @Test
    void checksAFileByItsRelativePath() throws IOException {
        Files.copy(home.resolve("examples/tasks/05-thin-answer.json"), folder.resolve("a task.json"));

        Program validate = new Program(folder, Map.of(), link, "validate", "a task.json");

        assertThat(validate.status()).isEqualTo(1);
        assertThat(validate.output())
                .contains("error[banned-phrase]", "--> a task.json:")
                .doesNotContain("Building");
    }

    @Test
    void runsWhereItCanKeepNoSharedClasses() throws IOException {
        Path notAFolder = Files.writeString(folder.resolve("no cache"), "");

        Program version = new Program(folder, Map.of("XDG_CACHE_HOME", notAFolder.toString()), link, "--version");

        assertThat(version.status()).isZero();
        assertThat(version.output().lines()).containsExactly("taskgate " + System.getProperty("taskgate.version"));
    }

    @Test
    void runsTheDemoAndItsClientsWithoutWritingToItself() throws IOException {
        List<Path> before = files();
        int port = Ports.free();
        try (Program demo = new Program(
                folder, Map.of(), link, "demo", "--data-dir", "data", "--port", port, "--kafka-port", Ports.free())) {
            demo.awaitOutput("Taskgate is running.");
            Program download = new Program(
                    folder,
                    Map.of("TASKGATE_SERVER", "http://127.0.0.1:" + port),
                    link,
                    "download",
                    "--dataset",
                    "demo",
                    "--out",
                    "demo.jsonl");

            assertThat(demo.output()).contains("3 accepted, 3 rejected");
            assertThat(download.status()).as(download::output).isZero();
            assertThat(Files.readAllLines(folder.resolve("demo.jsonl"))).hasSize(3);
        }
        assertThat(files()).isEqualTo(before);
    }

    @Test
    void aCopyOfTheScriptSaysWhatItLacks() throws IOException {
        Path copy = Files.copy(
                link, Files.createDirectories(folder.resolve("alone/bin")).resolve("taskgate"));

        Program alone = new Program(folder, Map.of(), copy, "--version");

        assertThat(alone.status()).isEqualTo(2);
        assertThat(alone.output()).contains("quarkus-run.jar is missing", "link to it");
    }

    @ParameterizedTest
    @CsvSource({"1.8.0_402, 8", "11.0.22, 11"})
    void anOldJavaIsNamed(String version, int release, @TempDir Path jdk) throws IOException {
        Path java = Files.createDirectory(jdk.resolve("bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\necho 'openjdk version \"" + version + "\"' >&2\n")
                .toFile()
                .setExecutable(true);

        Program old = new Program(folder, Map.of("JAVA_HOME", jdk.toString()), link, "--version");

        assertThat(old.status()).isEqualTo(2);
        assertThat(old.output()).contains("needs JDK 17 or later", "is version " + release + ".");
    }

    private static List<Path> files() throws IOException {
        try (Stream<Path> files = Files.walk(home)) {
            return files.sorted().toList();
        }
    }
}
