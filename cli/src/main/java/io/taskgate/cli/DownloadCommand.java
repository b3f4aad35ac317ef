package io.taskgate.cli;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.text.Texts;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.http.HttpHeaders;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "download", description = "Fetch a dataset's records from a running Taskgate, or a file of a release.")
final class DownloadCommand implements Callable<Integer> {
    private interface Sink {
        void write(byte[] bytes, int offset, int length) throws IOException;
    }

    @Option(names = "--dataset", required = true, paramLabel = "NAME", description = "The dataset.")
    String dataset = "";

    @Mixin
    final DownloadOptions options = new DownloadOptions();

    @Mixin
    final ServerOption server = new ServerOption();

    private final Terminal terminal;
    private final Environment environment;

    DownloadCommand(Terminal terminal, Environment environment) {
        this.terminal = terminal;
        this.environment = environment;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (options.isOfRelease()) {
            return saveArtifact();
        }
        Map<String, String> parameters = options.parameters();
        ApiClient api = server.client(environment);
        long waiting = api.dataset(dataset).at("/counts/in_progress").asLong();
        if (waiting > 0) {
            terminal.note("warning: the download may lack " + Texts.count(waiting, "task") + " still in progress");
        }
        try {
            terminal.note(Texts.count(save(api, parameters), "record") + " written.");
            return ExitStatus.OK;
        } catch (ApiClient.Refused refused) {
            if (refused.losses().isEmpty()) {
                throw refused;
            }
            terminal.error("The format cannot hold " + kinds(refused.losses())
                    + ", so nothing was written. Choose another, or add --allow-loss.");
            return ExitStatus.SOME_FAIL;
        }
    }

    private int saveArtifact() throws IOException, InterruptedException {
        String query = ApiClient.query(options.releaseParameters());
        ApiClient api = server.client(environment);
        String release = ServedDataset.releasePath(dataset, requireNonNullElse(options.release, ServedDataset.LATEST));
        HttpResponse<InputStream> response = api.stream(release + "/download?" + query);
        try (InputStream body = response.body();
                LinesFile file = options.out.toString().equals("-") ? null : new LinesFile(options.out)) {
            copy(body, file == null ? terminal::write : file.stream()::write);
            if (file != null) {
                file.commit();
            }
        }
        response.headers()
                .firstValue("Taskgate-Version")
                .ifPresent(version -> terminal.note("Fetched from release " + version + "."));
        return ExitStatus.OK;
    }

    private long save(ApiClient api, Map<String, String> parameters) throws IOException, InterruptedException {
        if (options.asFolders()) {
            return saveFolders(api, parameters);
        }
        if (options.out.toString().equals("-")) {
            return fetch(api, parameters, terminal::write);
        }
        try (LinesFile file = new LinesFile(options.out)) {
            long written = fetch(api, parameters, file.stream()::write);
            file.commit();
            return written;
        }
    }

    private long saveFolders(ApiClient api, Map<String, String> parameters) throws IOException, InterruptedException {
        try (HarborOutput folders = new HarborOutput(options.out)) {
            long written;
            try (OutputStream spool = Files.newOutputStream(folders.spool())) {
                written = fetch(api, parameters, spool::write);
            }
            folders.writeSpooled(dataset, environment.limits().nestingDepth());
            folders.commit();
            return written;
        }
    }

    private long fetch(ApiClient api, Map<String, String> parameters, Sink out)
            throws IOException, InterruptedException {
        HttpResponse<InputStream> response = api.records(dataset, parameters);
        long lines;
        try (InputStream body = response.body()) {
            lines = copy(body, out);
        }
        noteKinds("Skipped: ", response.headers(), "Taskgate-Skips");
        noteKinds("Lost: ", response.headers(), "Taskgate-Losses");
        long written = response.headers().firstValueAsLong("Taskgate-Written").orElse(lines);
        if (written == 0 && options.outcome.equals("accepted")) {
            throw new UserError("The dataset " + Texts.quote(dataset) + " has no accepted records to write.");
        }
        return written;
    }

    /** Returns the number of lines. */
    private static long copy(InputStream body, Sink out) throws IOException {
        long lines = 0;
        byte[] buffer = new byte[64 << 10];
        for (int length = read(body, buffer); length > 0; length = read(body, buffer)) {
            out.write(buffer, 0, length);
            for (int at = 0; at < length; at++) {
                lines += buffer[at] == '\n' ? 1 : 0;
            }
        }
        return lines;
    }

    private static int read(InputStream body, byte[] buffer) {
        try {
            return body.read(buffer);
        } catch (IOException cutOff) {
            throw new UserError("The download broke off before its end. Try again.", cutOff);
        }
    }

    private void noteKinds(String title, HttpHeaders headers, String name) {
        headers.firstValue(name)
                .map(ApiClient::parse)
                .filter(counts -> !counts.isEmpty())
                .ifPresent(counts -> terminal.note(title + kinds(counts) + "."));
    }

    private static String kinds(JsonNode counts) {
        return counts.propertyStream()
                .map(kind -> kind.getKey() + " (" + Texts.count(kind.getValue().asLong(), "record") + ")")
                .collect(joining(", "));
    }
}
