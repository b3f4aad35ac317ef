package io.taskgate.service.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** A process started by a test, with its two output streams in one file. */
public final class Program implements AutoCloseable {
    public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    private final Process process;
    private final Path log;

    public Program(Path folder, Map<String, String> variables, Object... command) {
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
                            Path.of("target/cache").toAbsolutePath().toString());
            builder.environment().putAll(variables);
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The first of the commands that succeeds. Without one the test is skipped, except in CI, where it fails. */
    public static String require(Path folder, String what, List<String> candidates, String... probe) {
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

    public int status() {
        return process.onExit()
                .orTimeout(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS)
                .join()
                .exitValue();
    }

    /** Waits for the end, and returns the output. */
    public String endsWith(int status) {
        assertThat(status()).as(this::output).isEqualTo(status);
        return output();
    }

    public String output() {
        try {
            return new String(Files.readAllBytes(log), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void awaitOutput(String text) {
        await().atMost(Patience.LIMIT).until(() -> output().contains(text) || !process.isAlive());
        assertThat(output()).contains(text);
    }

    public boolean isRunning() {
        return process.isAlive();
    }

    public void kill() {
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
