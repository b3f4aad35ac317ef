package io.taskgate.cli;

import static java.util.Objects.requireNonNull;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import io.taskgate.infra.Database;
import io.taskgate.infra.EmbeddedInfra;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.service.kafka.NativeLz4;
import io.taskgate.validator.Validator;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Runs every service in this JVM, on an embedded broker and database, until the process is told to stop. */
final class LocalStack {
    private static final long STOP_SECONDS = 60;

    /** Quarkus makes the application itself, so what it should do has to reach it through here. */
    private static final AtomicReference<Callable<Integer>> WHEN_STARTED = new AtomicReference<>();

    /** What to do once the stack is ready. */
    interface WhenReady {
        void run(RunningStack stack) throws IOException, InterruptedException;
    }

    private final Terminal terminal;
    private final Environment environment;
    private final StackOptions options;
    private final Path data;

    LocalStack(Terminal terminal, Environment environment, StackOptions options) {
        this.terminal = terminal;
        this.environment = environment;
        this.options = options;
        this.data = options.dataDirectory(environment);
    }

    void run(WhenReady whenReady) throws IOException {
        checkBeforeStart();
        terminal.note("Starting Kafka, PostgreSQL and the services, with their data in " + data);
        NativeLz4.load();
        CompletableFuture<Void> wired = CompletableFuture.runAsync(LocalStack::wireServices, LocalStack::inBackground);
        CountDownLatch stopped = new CountDownLatch(1);
        try (EmbeddedInfra infra = EmbeddedInfra.start(data, options.kafkaPort)) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> awaitStop(stopped), "taskgate-stop"));
            try {
                await(wired);
                runServices(infra, whenReady);
            } finally {
                RunningStack.forget(data);
            }
        } finally {
            stopped.countDown();
        }
    }

    /** The part of Quarkus's start that needs no server, and so need not wait for them. */
    private static void wireServices() {
        try {
            Class.forName(
                    "io.quarkus.runner.ApplicationImpl",
                    true,
                    Thread.currentThread().getContextClassLoader());
        } catch (ClassNotFoundException notPackaged) {
            throw new IllegalStateException("This build of Taskgate has no services in it.", notPackaged);
        }
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "taskgate-wiring");
        thread.setDaemon(true);
        thread.start();
    }

    private static void await(CompletableFuture<Void> wired) {
        try {
            wired.join();
        } catch (CompletionException failure) {
            throw notStarted(failure);
        }
    }

    /** Mistakes that can be seen now are reported before anything slow starts. */
    private void checkBeforeStart() {
        Validator validator = new Validator(environment.limits());
        ProfileCatalog profiles = environment.profiles();
        profiles.names().forEach(name -> validator.prepare(profiles.get(name)));
        environment.model();
        environment.checkServiceSettings();
        RunningStack.in(data).ifPresent(running -> {
            throw new UserError("The data directory " + data + " is in use by the Taskgate at " + running.url()
                    + " (process " + running.pid() + "). Stop that one, or choose another directory with --data-dir.");
        });
        if (Math.min(options.port, options.kafkaPort) < 1
                || Math.max(options.port, options.kafkaPort) > 65_535
                || options.port == options.kafkaPort) {
            throw new UserError("--port and --kafka-port must be two different numbers from 1 to 65535.");
        }
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(options.address(environment), options.port));
        } catch (IOException taken) {
            String why = String.valueOf(taken.getMessage()).contains("in use")
                    ? "is in use"
                    : "cannot be opened on " + options.host + " (" + taken.getMessage() + ")";
            throw new UserError("Port " + options.port + " " + why + ". Choose another with --port.", taken);
        }
    }

    private void runServices(EmbeddedInfra infra, WhenReady whenReady) throws IOException {
        configure(infra);
        RunningStack stack = new RunningStack(
                options.url(environment),
                infra.bootstrapServers(),
                ProcessHandle.current().pid());
        WHEN_STARTED.set(() -> {
            stack.noteIn(data);
            whenReady.run(stack);
            terminal.flush();
            Quarkus.waitForExit();
            terminal.note("Stopping. The data is kept in " + data);
            return ExitStatus.OK;
        });
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Quarkus.run(Application.class, (status, thrown) -> failure.set(thrown));
        Throwable thrown = failure.get();
        if (thrown != null) {
            throw notStarted(thrown);
        }
    }

    private static UserError notStarted(Throwable failure) {
        String reason = String.valueOf(rootOf(failure).getMessage());
        return new UserError("Taskgate could not start: " + String.join(" ", reason.split("\\s*\\R\\s*")), failure);
    }

    private void configure(EmbeddedInfra infra) throws IOException {
        // Quarkus reads both spellings and keeps either, so a cluster's variables in this shell could otherwise win.
        Map.of("kafka.bootstrap.servers", infra.bootstrapServers(), "kafka.security.protocol", "PLAINTEXT")
                .forEach((name, value) -> {
                    System.setProperty(name, value);
                    System.setProperty(name.toUpperCase(Locale.ROOT).replace('.', '_'), value);
                });
        Database database = infra.database();
        Map.of(
                        "quarkus.datasource.jdbc.url", database.jdbcUrl(),
                        "quarkus.datasource.reactive.url", database.reactiveUrl(),
                        "quarkus.datasource.username", database.user(),
                        "quarkus.datasource.password", database.password(),
                        "quarkus.http.host", options.address(environment).getHostAddress(),
                        "quarkus.http.port", Integer.toString(options.port),
                        "quarkus.log.file.path",
                                Files.createDirectories(data.resolve("logs"))
                                        .resolve("taskgate.log")
                                        .toString())
                .forEach(System::setProperty);
        if (environment.uploadsDirectory().isEmpty()) {
            // The system's temporary directory is often held in memory, and an upload may be gigabytes.
            System.setProperty("taskgate.uploads.dir", data.resolve("drafts").toString());
        }
    }

    private static Throwable rootOf(Throwable failure) {
        return failure.getCause() == null || failure instanceof UserError ? failure : rootOf(failure.getCause());
    }

    /** The JVM ends when its hooks do, and the broker and database must stop after the services, not beside them. */
    private static void awaitStop(CountDownLatch stopped) {
        try {
            stopped.await(STOP_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Public because Quarkus creates it. */
    public static final class Application implements QuarkusApplication {
        @Override
        public int run(String... args) throws Exception {
            return requireNonNull(WHEN_STARTED.get()).call();
        }
    }
}
