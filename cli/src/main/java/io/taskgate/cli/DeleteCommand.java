package io.taskgate.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.text.Texts;
import java.io.Console;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "delete",
        description = "Delete a dataset with its records, history and releases. This cannot be undone.")
final class DeleteCommand implements Callable<Integer> {
    @Option(names = "--dataset", paramLabel = "NAME", required = true, description = "The dataset to delete.")
    String dataset = "";

    @Option(
            names = {"--yes", "-y"},
            description = "Do not ask first. Needed where there is no terminal to ask on.")
    boolean confirmed;

    @Mixin
    final ServerOption server = new ServerOption();

    private final Terminal terminal;
    private final Environment environment;

    DeleteCommand(Terminal terminal, Environment environment) {
        this.terminal = terminal;
        this.environment = environment;
    }

    @Override
    public Integer call() throws InterruptedException {
        ApiClient api = server.client(environment);
        if (!confirmed && !agrees(api)) {
            terminal.note("Nothing was deleted.");
            return ExitStatus.CANNOT_RUN;
        }
        if (api.delete(dataset).path("status").asText().equals("deleting")) {
            terminal.note("The server is still deleting it, and goes on even if you stop waiting.");
            Watch watch = new Watch(terminal, "The deletion goes on when it is back.");
            while (watch.ask(() -> api.isBeingDeleted(dataset))) {
                watch.pause();
            }
        }
        terminal.println(
                "Deleted " + Terminal.plain(dataset) + ". Its messages stay in Kafka until they expire there.");
        return ExitStatus.OK;
    }

    /** Some later JDKs give a console without a terminal. Its input then ends, which is taken for a no. */
    @SuppressWarnings("SystemConsoleNull")
    private boolean agrees(ApiClient api) throws InterruptedException {
        Console console = System.console();
        if (console == null) {
            throw new UserError("Deleting cannot be undone, and there is no terminal to ask on. Add --yes.");
        }
        JsonNode counts = api.dataset(dataset).path("counts");
        String answer = console.readLine(
                "Delete %s at %s, with its %s (%s accepted) and any releases? This cannot be undone. [y/N] ",
                Terminal.plain(dataset),
                api.server(),
                Texts.count(counts.path("submitted").asLong(), "task"),
                Texts.number(counts.path("accepted").asLong()));
        return answer != null && answer.strip().matches("(?i)y|yes");
    }
}
