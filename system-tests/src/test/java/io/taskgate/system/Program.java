package io.taskgate.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.taskgate.service.process.Jvm;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** A process started by a test, with its two output streams in one file. */
final class Program implements AutoCloseable {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    static final Duration PATIENCE = Jvm.PATIENCE;

    private final Process process;
    private final Path log;

    Program(Path folder, Map<String, String> variables, Object... command) {
        try {
            log = Files.createTempFile(folder, "output", ".log");
            ProcessBuilder builder = new ProcessBuilder(
                            Stream.of(command).map(Object::toString).toList())
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile());
            builder.environment().keySet().removeIf(name -> name.startsWith("TASKGATE_"));
            builder.environment()
                    .put(
                            "XDG_CACHE_HOME",
                            ROOT.resolve("system-tests/target/cache").toString());
            builder.environment().putAll(variables);
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** With options for a quick start. {@link ArchiveIT} runs the launcher with none. */
    static Program taskgate(Path folder, Map<String, String> variables, Object... args) {
        Map<String, String> all = new HashMap<>(variables);
        all.merge("TASKGATE_JAVA_OPTS", Jvm.QUICK_START, (own, quick) -> quick + " " + own);
        return new Program(
                folder,
                all,
                Stream.concat(Stream.of(ROOT.resolve("taskgate")), Stream.of(args))
                        .toArray());
    }

    /** The first of the commands that succeeds. Without one the test is skipped, except in CI, where it fails. */
    static String require(Path folder, String what, List<String> candidates, String... probe) {
        Optional<String> found = candidates.stream()
                .filter(candidate -> new Program(
                                        folder,
                                        Map.of(),
                                        Stream.concat(Stream.of("env", candidate), Stream.of(probe))
                                                .toArray())
                                .status()
                        == 0)
                .findFirst();
        Assumptions.assumeTrue(found.isPresent() || System.getenv("CI") != null, what + " is not installed");
        return found.orElseThrow(() -> new AssertionError(what + " must be installed in CI"));
    }

    int status() {
        await().atMost(PATIENCE).until(() -> !process.isAlive());
        return process.exitValue();
    }

    String output() {
        try {
            return new String(Files.readAllBytes(log), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void awaitOutput(String text) {
        await().atMost(PATIENCE).until(() -> output().contains(text) || !process.isAlive());
        assertThat(output()).contains(text);
    }

    boolean isRunning() {
        return process.isAlive();
    }

    void kill() {
        process.destroyForcibly();
        status();
    }

    /** Sends SIGTERM and waits. */
    @Override
    public void close() {
        process.destroy();
        status();
    }
}
