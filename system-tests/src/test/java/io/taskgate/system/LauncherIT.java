package io.taskgate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.taskgate.service.process.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How the launcher starts Java for a command that is no server. */
class LauncherIT {
    private static final Path TASK = Program.ROOT.resolve("examples/tasks/01-clean.json");

    @TempDir
    Path folder;

    @Test
    void aFileCommandStartsFromSharedClassesAndNoFramework() throws IOException {
        assumeTrue(
                Program.ROOT.toUri().getRawPath().indexOf('%') < 0,
                "Java 17 shares no classes from a path that has a space or another escaped character");

        validate("-Xlog:class+load:file=classes.log", TASK);

        assertThat(Files.readString(folder.resolve("classes.log")))
                .contains("io.taskgate.validator.Validator source: shared objects file")
                .doesNotContain("io.quarkus.bootstrap");
    }

    @Test
    void onlyASmallInputGoesWithoutTheOptimisingCompiler() throws IOException {
        Path large = Files.writeString(folder.resolve("large task.json"), Files.readString(TASK) + " ".repeat(1 << 20));
        Path tasks = Files.createDirectory(folder.resolve("tasks"));
        Files.copy(TASK, tasks.resolve("one.json"));

        assertThat(validate("-XX:+PrintCommandLineFlags", TASK)).contains("TieredStopAtLevel=1");
        for (Path input : List.of(large, tasks)) {
            assertThat(validate("-XX:+PrintCommandLineFlags", input)).doesNotContain("TieredStopAtLevel");
        }
    }

    @Test
    void aClientOfTheServerGoesWithoutTheOptimisingCompiler() {
        assertThat(run("-XX:+PrintCommandLineFlags", "status", "--help")).contains("TieredStopAtLevel=1");
    }

    private String validate(String javaOption, Path input) {
        return run(javaOption, "validate", input);
    }

    private String run(String javaOption, Object... args) {
        return new Launcher(Launcher.CHECKOUT.script(), javaOption)
                .run(folder, Map.of(), args)
                .endsWith(0);
    }
}
