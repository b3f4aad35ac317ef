package io.taskgate.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.taskgate.service.process.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher in the archive. {@link ApiTokenIT} runs its server. */
class ArchiveIT {
    @TempDir
    static Path folder;

    private static Archive archive;
    private static List<Path> unpacked;

    @BeforeAll
    static void unpack() throws IOException {
        archive = Archive.unpack(folder);
        unpacked = archive.files();
    }

    @Test
    void checksAFileByItsRelativePathWithoutWritingToItself() throws IOException {
        Files.copy(archive.home().resolve("examples/tasks/05-thin-answer.json"), folder.resolve("a task.json"));

        Program validate = new Program(folder, Map.of(), archive.link(), "validate", "a task.json");

        assertThat(validate.status()).isEqualTo(1);
        assertThat(validate.output())
                .contains("error[banned-phrase]", "--> a task.json:")
                .doesNotContain("Building");
        assertThat(archive.files()).isEqualTo(unpacked);
    }

    @Test
    void runsWhereItCanKeepNoSharedClasses() throws IOException {
        Path notAFolder = Files.writeString(folder.resolve("no cache"), "");

        Program version =
                new Program(folder, Map.of("XDG_CACHE_HOME", notAFolder.toString()), archive.link(), "--version");

        assertThat(version.status()).isZero();
        assertThat(version.output().lines()).containsExactly("taskgate " + Archive.VERSION);
    }

    @Test
    void aCopyOfTheScriptSaysWhatItLacks() throws IOException {
        Path copy = Files.copy(
                archive.link(),
                Files.createDirectories(folder.resolve("alone/bin")).resolve("taskgate"));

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

        Program old = new Program(folder, Map.of("JAVA_HOME", jdk.toString()), archive.link(), "--version");

        assertThat(old.status()).isEqualTo(2);
        assertThat(old.output()).contains("needs JDK 17 or later", "is version " + release + ".");
    }
}
