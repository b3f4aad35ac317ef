package io.taskgate.infra;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs the PostgreSQL programs.
 *
 * <p>Only Zonky's binaries are used, not its library. That is made for throw-away test databases: it
 * initialises in place with trust authentication, and stops the server from a shutdown hook, which would
 * race with the services that still need it.
 */
final class PostgresTools {
    // PostgreSQL refuses to run as root. In a user namespace without an id mapping it sees itself as
    // "nobody" and has no privileges outside, yet still owns root's files, so a 0700 /root is no obstacle.
    private static final List<String> DISGUISE_ROOT = List.of("unshare", "--user");

    private final List<String> launcher;
    private final Path bin;

    private PostgresTools(List<String> launcher, Path bin) {
        this.launcher = launcher;
        this.bin = bin;
    }

    /** What to put before each command. Fails if PostgreSQL could not use the directory as this user. */
    static List<String> launcherFor(Path directory) {
        if (!Command.run("id", "-u").output().equals("0")) {
            return List.of();
        }
        Command.Result namespace = Command.run(join(DISGUISE_ROOT, "true"), "");
        if (!namespace.succeeded()) {
            throw new InfraException("PostgreSQL does not run as root, and this system offers no user namespace to"
                    + " run it in (" + namespace.output() + "). Run Taskgate as an ordinary user.");
        }
        if (!Command.run(join(DISGUISE_ROOT, "test", "-w", directory.toString()), "")
                .succeeded()) {
            throw new InfraException("PostgreSQL runs without root's privileges and cannot write to " + directory
                    + ", because it or a directory above it belongs to another user. Run Taskgate as that user, or"
                    + " choose a data directory that root owns.");
        }
        return DISGUISE_ROOT;
    }

    static PostgresTools install(URL archive, List<String> launcher, DataDirectory directory) throws IOException {
        PostgresTools tools = new PostgresTools(launcher, PostgresBinaries.install(archive, directory));
        Command.Result version = tools.run("postgres", "--version");
        if (!version.succeeded()) {
            throw new InfraException("The built-in PostgreSQL cannot run here (" + version.output()
                    + "). Use a data directory on a file system that allows programs to run and, on Linux,"
                    + " a distribution with glibc.");
        }
        return tools;
    }

    Command.Result run(String program, String... arguments) {
        return runWithInput("", program, arguments);
    }

    Command.Result runWithInput(String input, String program, String... arguments) {
        return Command.run(join(join(launcher, bin.resolve(program).toString()), arguments), input);
    }

    private static List<String> join(List<String> head, String... tail) {
        List<String> all = new ArrayList<>(head);
        all.addAll(List.of(tail));
        return all;
    }
}
