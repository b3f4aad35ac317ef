package io.taskgate.infra;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;

/** PostgreSQL's files: one superuser with a generated password, and one database. */
final class PostgresCluster {
    private static final String NAME = "taskgate";

    // Kept inside the cluster, so that one rename publishes both.
    private static final String PASSWORD_FILE = "taskgate.password";

    private final Path path;
    private final String password;

    private PostgresCluster(Path path, String password) {
        this.path = path;
        this.password = password;
    }

    static PostgresCluster openOrCreate(DataDirectory directory, PostgresTools tools) throws IOException {
        Path path = directory.postgres();
        if (Files.notExists(path)) {
            FileTrees.publish(create(directory.newDraft(), tools), path);
        }
        Path passwordFile = path.resolve(PASSWORD_FILE);
        if (Files.notExists(passwordFile)) {
            throw new InfraException("The database password file " + passwordFile
                    + " is missing. Restore it, or choose another data directory.");
        }
        // A copy or a restore may have widened the permissions, which PostgreSQL refuses.
        FileTrees.restrictToOwner(path);
        FileTrees.restrictToOwner(passwordFile);
        return new PostgresCluster(path, Files.readString(passwordFile).strip());
    }

    Path path() {
        return path;
    }

    Database at(int port) {
        return new Database(Loopback.HOST, port, NAME, NAME, password);
    }

    private static Path create(Path draft, PostgresTools tools) throws IOException {
        Path passwordFile = Files.writeString(draft.resolve(PASSWORD_FILE), newPassword() + "\n");
        FileTrees.restrictToOwner(passwordFile);
        Path cluster = draft.resolve("cluster");
        String target = cluster.toString();
        // The built-in locale provider knows Unicode case and sorts alike on every system.
        require(tools.run(
                "initdb",
                "--pgdata=" + target,
                "--username=" + NAME,
                "--pwfile=" + passwordFile,
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C",
                "--locale-provider=builtin",
                "--builtin-locale=C.UTF-8",
                "--no-sync"));
        require(tools.runWithInput(
                "CREATE DATABASE " + NAME + "\n",
                "postgres",
                "--single",
                "-F",
                "-D",
                target,
                "-c",
                "exit_on_error=on",
                "postgres"));
        Files.move(passwordFile, cluster.resolve(PASSWORD_FILE));
        require(tools.run("initdb", "--pgdata=" + target, "--sync-only"));
        return cluster;
    }

    private static String newPassword() {
        byte[] bytes = new byte[24];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    private static void require(Command.Result result) {
        if (!result.succeeded()) {
            throw new InfraException("PostgreSQL could not create its database. Check the free space in the data"
                    + " directory and start again. It reported: " + result.output());
        }
    }
}
