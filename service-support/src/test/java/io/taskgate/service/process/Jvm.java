package io.taskgate.service.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A small JVM that can be started, signalled and started again. Its output is appended to one file. */
public final class Jvm {
    /** Those of the tests' own JVM, which the root pom chooses for a quick start. */
    public static final String QUICK_START = System.getProperty("quick.start", "-XX:TieredStopAtLevel=1");

    /** A module's pom sets it where many of these would otherwise starve the rest of the build. */
    private static final String NICENESS = System.getProperty("jvm.niceness", "0");

    private static final List<String> SMALL = List.of("-XX:+UseSerialGC", "-XX:-UsePerfData", "-Xms96m", "-Xmx384m");

    private final ProcessBuilder builder;
    private final Path log;
    private volatile Process process;

    public Jvm(Map<String, String> variables, Path log, String... arguments) {
        List<String> command = new ArrayList<>(List.of("nice", "-n", NICENESS));
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(QUICK_START.split(" ")));
        command.addAll(SMALL);
        command.addAll(List.of(arguments));
        this.log = log.toAbsolutePath();
        builder = new ProcessBuilder(command)
                .directory(this.log.getParent().toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(this.log.toFile()));
        builder.environment().keySet().removeIf(name -> name.matches("(TASKGATE|QUARKUS|KAFKA)_.*"));
        builder.environment().putAll(variables);
    }

    public void start() {
        assertThat(isRunning()).as("already running").isFalse();
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public boolean isRunning() {
        return process != null && process.isAlive();
    }

    /** Sends SIGKILL and waits. */
    public void kill() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }

    /** Java itself can send only TERM and KILL. */
    public void signal(String name) {
        try {
            Process kill = new ProcessBuilder("sh", "-c", "kill -s " + name + " " + process.pid()).start();
            assertThat(kill.onExit().join().exitValue()).as("kill -s %s", name).isZero();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String output() {
        try {
            return new String(Files.readAllBytes(log), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
