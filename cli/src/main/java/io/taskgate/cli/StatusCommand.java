package io.taskgate.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "status", description = "Show every dataset's counts, or why one dataset's tasks were rejected.")
final class StatusCommand implements Callable<Integer> {
    private static final int REJECTIONS_SHOWN = 10;
    private static final int UPLOADS_SHOWN = 10;

    @Option(names = "--dataset", paramLabel = "NAME", description = "Show this dataset in detail.")
    @Nullable
    String dataset;

    @Option(names = "--json", description = "Print the server's answer, with the gateway's under \"regeneration\".")
    boolean json;

    @Mixin
    final ServerOption server = new ServerOption();

    private final Terminal terminal;
    private final Environment environment;

    StatusCommand(Terminal terminal, Environment environment) {
        this.terminal = terminal;
        this.environment = environment;
    }

    @Override
    public Integer call() throws InterruptedException {
        ApiClient api = server.client(environment);
        JsonNode answer = dataset == null ? api.datasets() : api.dataset(dataset);
        JsonNode gateway = api.regeneration(Optional.ofNullable(dataset));
        if (json) {
            if (answer instanceof ObjectNode whole && gateway.isObject()) {
                whole.set("regeneration", gateway);
            }
            terminal.println(Json.write(answer));
            return ExitStatus.OK;
        }
        RegenerationStatus regeneration = new RegenerationStatus(gateway);
        regeneration.printPauses(terminal);
        if (dataset != null) {
            printCounts(List.of(answer));
            ToolCallRates rates = new ToolCallRates();
            rates.add(answer.path("tool_calls"));
            rates.print(terminal);
            printUploads(api.uploads(dataset, UPLOADS_SHOWN));
            printTally("Failures on arrival, by rule", answer.path("findings"));
            printTally("Rejections, by reason", answer.path("reasons"));
            printRejections(api, dataset, answer.path("counts").path("rejected").asLong());
        } else if (answer.path("datasets").isEmpty()) {
            terminal.println("Taskgate is running at " + api.server()
                    + " and has no tasks yet. Send some with `taskgate submit`.");
        } else {
            printCounts(answer.path("datasets"));
        }
        regeneration.printSpend(terminal);
        return ExitStatus.OK;
    }

    private void printCounts(Iterable<JsonNode> datasets) {
        Table table = new Table("Dataset", "Submitted", "Accepted", "Rejected", "In progress");
        for (JsonNode each : datasets) {
            JsonNode counts = each.path("counts");
            table.row(
                    each.path("name").asText(),
                    counts.path("submitted").asLong(),
                    counts.path("accepted").asLong(),
                    counts.path("rejected").asLong(),
                    counts.path("in_progress").asLong());
        }
        table.print(terminal, "");
    }

    private void printUploads(JsonNode uploads) {
        if (uploads.isEmpty()) {
            return;
        }
        terminal.println("\n" + terminal.styled(Terminal.Style.BOLD, "Recent uploads"));
        Table table = new Table("File", "Status", "Records", "Accepted", "Rejected", "");
        for (JsonNode upload : uploads) {
            table.row(
                    upload.path("filename").asText(),
                    upload.path("status").asText(),
                    upload.path("records").asLong(),
                    upload.at("/counts/accepted").asLong(),
                    upload.at("/counts/rejected").asLong(),
                    upload.path("detail").asText(""));
        }
        table.print(terminal, "  ");
    }

    private void printTally(String title, JsonNode counts) {
        if (!counts.isEmpty()) {
            terminal.println("\n" + terminal.styled(Terminal.Style.BOLD, title));
            Table table = new Table();
            counts.propertyStream()
                    .sorted(Comparator.comparingLong(entry -> -entry.getValue().asLong()))
                    .forEach(entry -> table.row(entry.getValue().asLong(), entry.getKey()));
            table.print(terminal, "  ");
        }
    }

    private void printRejections(ApiClient api, String name, long rejected) throws InterruptedException {
        if (rejected == 0) {
            return;
        }
        terminal.println("\n"
                + terminal.styled(
                        Terminal.Style.BOLD,
                        rejected > REJECTIONS_SHOWN
                                ? "The first " + REJECTIONS_SHOWN + " rejected tasks"
                                : "Rejected tasks"));
        for (JsonNode task : api.tasks(name, "outcome=rejected&limit=" + REJECTIONS_SHOWN)) {
            JsonNode source = task.path("source");
            terminal.println("  "
                    + Terminal.plain(task.path("task_id").asText() + "  "
                            + source.path("file").asText() + ":"
                            + source.path("line").asText()));
            terminal.println("    "
                    + Terminal.plain(task.path("reason").asText() + ": "
                            + task.path("detail").asText()));
        }
        terminal.println("\nA task's whole history: " + api.server() + ApiClient.datasetPath(name) + "/tasks/ID");
    }
}
