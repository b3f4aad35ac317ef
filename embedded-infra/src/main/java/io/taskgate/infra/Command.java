package io.taskgate.infra;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;

/** Runs a program to its end, unaffected by the user's locale, time zone and PostgreSQL variables. */
final class Command {

    /** The output is both streams on one line, fit to be quoted in a message. */
    record Result(boolean succeeded, String output) {}

    private Command() {}

    /** A program that cannot be launched gives a failed result. The input must fit a pipe's buffer. */
    static Result run(List<String> command, String input) {
        // The working directory is one that PostgreSQL can read whichever user it runs as.
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(new File("/")).redirectErrorStream(true);
        Map<String, String> environment = builder.environment();
        environment.keySet().retainAll(List.of("PATH", "LD_LIBRARY_PATH"));
        environment.put("LC_ALL", "C");
        environment.put("TZ", "UTC");
        try {
            Process process = builder.start();
            try (InputStream stdout = process.getInputStream()) {
                try (OutputStream stdin = process.getOutputStream()) {
                    stdin.write(input.getBytes(UTF_8));
                }
                String output = new String(stdout.readAllBytes(), UTF_8);
                return new Result(process.onExit().join().exitValue() == 0, oneLine(output));
            }
        } catch (IOException e) {
            return new Result(false, String.valueOf(e.getMessage()));
        }
    }

    static Result run(String... command) {
        return run(List.of(command), "");
    }

    private static String oneLine(String text) {
        return text.strip().replaceAll("\\s+", " ");
    }
}
