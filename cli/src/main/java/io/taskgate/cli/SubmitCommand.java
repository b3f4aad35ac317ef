package io.taskgate.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.files.DatasetPaths;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.text.Texts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "submit", description = "Upload files to a running Taskgate.")
final class SubmitCommand implements Callable<Integer> {
    @Mixin
    final InputOptions input = new InputOptions();

    @Option(
            names = "--dataset",
            required = true,
            paramLabel = "NAME",
            description = "The dataset, which is created if it is new.")
    String dataset = "";

    @Option(
            names = "--profile",
            paramLabel = "P",
            description = "The name of a profile that the server has. Default: auto.")
    String profile = ProfileCatalog.DEFAULT;

    @Option(
            names = "--wait",
            description = "Wait for every outcome and list the failed lines; the exit status is 1 if there are any.")
    boolean waits;

    @Mixin
    final ServerOption server = new ServerOption();

    private final Terminal terminal;
    private final Environment environment;

    SubmitCommand(Terminal terminal, Environment environment) {
        this.terminal = terminal;
        this.environment = environment;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<String> mappings = input.columns().entrySet().stream()
                .map(pair -> pair.getKey() + "=" + pair.getValue())
                .toList();
        Uploads uploads = new Uploads(server.client(environment), terminal, dataset);
        boolean allSent = true;
        for (Path file : DatasetPaths.expand(input.paths, Set.of())) {
            allSent &= send(file, mappings, uploads);
        }
        if (uploads.ids().isEmpty()) {
            throw new UserError("No records were submitted.");
        }
        long rejected = 0;
        if (waits) {
            Uploads.Counts counts = uploads.await(null);
            rejected = counts.rejected();
            uploads.printFailedLines();
            terminal.println(Texts.number(counts.accepted()) + " accepted, " + Texts.number(rejected) + " rejected.");
        }
        if (!waits || rejected > 0) {
            String name = dataset.contains(" ") ? "'" + dataset + "'" : dataset;
            String address = server.server == null ? "" : " --server " + server.server;
            terminal.note("`taskgate status --dataset " + name + address + "` shows "
                    + (waits ? "the counts by rule." : "how they fare."));
        }
        return !allSent ? ExitStatus.CANNOT_RUN : rejected > 0 ? ExitStatus.SOME_FAIL : ExitStatus.OK;
    }

    private boolean send(Path file, List<String> mappings, Uploads uploads) throws IOException, InterruptedException {
        try {
            JsonNode answer = uploads.send(file, file.toString(), profile, mappings);
            terminal.println(Terminal.plain(file.toString()) + ": "
                    + Texts.count(answer.path("records").asLong(), "record")
                    + (answer.path("resent").asBoolean() ? " already submitted; nothing is doubled" : " submitted"));
            terminal.flush();
            return true;
        } catch (ApiClient.Refused refused) {
            if (!refused.isAboutTheFile()) {
                throw refused;
            }
            terminal.error(UserError.describe(refused));
            return false;
        }
    }
}
