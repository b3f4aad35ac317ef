package io.taskgate.infra;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A running PostgreSQL server. pg_ctl gives it a session of its own, so a signal to this process group
 * does not reach it.
 */
final class PostgresServer implements AutoCloseable {
    private static final Duration RETRY_LIMIT = Duration.ofSeconds(20);
    private static final int RECOVERY_LIMIT_SECONDS = 600;

    /** Another program took the port just now, or the processes of a killed server have yet to end. */
    private static final Pattern PASSING_FAILURE =
            Pattern.compile("could not create any TCP/IP sockets|is still in use|lock file .* already exists");

    private final PostgresTools tools;
    private final Postmaster postmaster;
    private final Database database;

    private PostgresServer(PostgresTools tools, Postmaster postmaster, Database database) {
        this.tools = tools;
        this.postmaster = postmaster;
        this.database = database;
    }

    /** Returns once the server accepts connections. A server left by a killed Taskgate is stopped first. */
    static PostgresServer start(DataDirectory directory, PostgresTools tools) throws IOException {
        return start(directory, tools, 0);
    }

    /** The same on a given port, or on any free one for 0. */
    static PostgresServer start(DataDirectory directory, PostgresTools tools, int fixedPort) throws IOException {
        PostgresCluster cluster = PostgresCluster.openOrCreate(directory, tools);
        Path path = cluster.path();
        long deadline = System.nanoTime() + RETRY_LIMIT.toNanos();
        Postmaster.evict(path, tools);
        while (true) {
            PostgresLog log = PostgresLog.resume(directory.postgresLog());
            int port = fixedPort == 0 ? Loopback.freePort() : fixedPort;
            Command.Result result = tools.run(
                    "pg_ctl",
                    "start",
                    "--pgdata=" + path,
                    "--log=" + log.file(),
                    "--wait",
                    "--silent",
                    "--timeout=" + RECOVERY_LIMIT_SECONDS,
                    "--options=" + options(port, hasLz4(path, tools)));
            Optional<Postmaster> postmaster = Postmaster.of(path);
            if (result.succeeded() && postmaster.isPresent()) {
                return new PostgresServer(tools, postmaster.get(), cluster.at(port));
            }
            Postmaster.evict(path, tools);
            String reason = log.fatalError().orElse(result.output());
            if (!PASSING_FAILURE.matcher(reason).find() || System.nanoTime() - deadline > 0) {
                throw new InfraException(
                        "PostgreSQL did not start (" + reason + "). See " + log.file() + " for the details.");
            }
        }
    }

    Database database() {
        return database;
    }

    @Override
    public void close() {
        postmaster.stop(tools);
    }

    // Given on the command line, so that no edit of postgresql.conf can weaken them.
    private static String options(int port, boolean lz4) {
        List<String> settings = new ArrayList<>(List.of(
                "listen_addresses=" + Loopback.HOST,
                "port=" + port,
                "unix_socket_directories=",
                "fsync=on",
                "synchronous_commit=on",
                // Task ids are random, so each batch touches pages all over the indexes.
                "shared_buffers=256MB",
                "log_checkpoints=off"));
        if (lz4) {
            settings.add("default_toast_compression=lz4");
        }
        return "-c " + String.join(" -c ", settings);
    }

    // -C prints one setting and exits, after rejecting any value that this build does not support.
    private static boolean hasLz4(Path cluster, PostgresTools tools) {
        String setting = "default_toast_compression";
        return tools.run("postgres", "-C", setting, "-D", cluster.toString(), "-c", setting + "=lz4")
                .succeeded();
    }
}
