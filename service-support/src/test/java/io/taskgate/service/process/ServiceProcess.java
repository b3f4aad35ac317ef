package io.taskgate.service.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One packaged service as a process of its own on a loopback port. It keeps its port and its log over restarts. */
public final class ServiceProcess implements AutoCloseable {
    public static final List<String> MODULES =
            List.of("validator-service", "repair-service", "regeneration-gateway", "report-service");

    /** Those, and the optional producer. */
    public static final List<String> DEPLOYED =
            Stream.concat(MODULES.stream(), Stream.of("authoring-service")).toList();

    private static final Duration PROBE_TIMEOUT = Duration.ofSeconds(10);
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final int port;
    private final Jvm jvm;

    /** Does not start it. The HTTP host and port in {@code variables} are replaced by loopback and a free port. */
    public ServiceProcess(String module, Map<String, String> variables, Path log) {
        this(module, Ports.free(), variables, log);
    }

    public ServiceProcess(String module, int port, Map<String, String> variables, Path log) {
        this.port = port;
        Path jar = Path.of("..", module, "target/quarkus-app/quarkus-run.jar")
                .toAbsolutePath()
                .normalize();
        assertThat(jar).as("%s, packaged without -Dskip.service.apps", module).exists();
        Map<String, String> all = new HashMap<>(variables);
        all.put("QUARKUS_HTTP_HOST", "127.0.0.1");
        all.put("QUARKUS_HTTP_PORT", Integer.toString(port));
        jvm = new Jvm(all, log, "-jar", jar.toString());
    }

    /** Returns at once, so that several can start side by side. Call it again after the process has ended. */
    public ServiceProcess start() {
        jvm.start();
        return this;
    }

    public void awaitReady() {
        Patience.patiently().until(() -> !isRunning() || isUp("ready"));
        assertThat(isRunning()).as(this::output).isTrue();
    }

    /** The probe is {@code live}, {@code ready} or {@code started}. */
    public boolean isUp(String probe) {
        return health(probe).filter(answer -> answer.statusCode() == 200).isPresent();
    }

    /** Empty when the process does not answer. */
    public Optional<HttpResponse<String>> health(String probe) {
        return get("/q/health/" + probe);
    }

    /** Empty when the process does not answer. */
    public Optional<HttpResponse<String>> get(String path) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url() + path))
                .timeout(PROBE_TIMEOUT)
                .build();
        return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                .thenApply(Optional::of)
                .exceptionally(unanswered -> Optional.empty())
                .join();
    }

    public String url() {
        return "http://127.0.0.1:" + port;
    }

    public boolean isRunning() {
        return jvm.isRunning();
    }

    /** Everything it has printed, over all its starts. */
    public String output() {
        return jvm.output();
    }

    /** Sends SIGKILL and waits. */
    public void kill() {
        jvm.kill();
    }

    public void restart() {
        kill();
        start();
    }

    public void freeze() {
        jvm.signal("STOP");
    }

    public void thaw() {
        jvm.signal("CONT");
    }

    @Override
    public void close() {
        kill();
    }
}
