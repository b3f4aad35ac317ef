package io.taskgate.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.text.Texts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "retry", description = "Send rejected tasks round again, for example once a model is configured.")
final class RetryCommand implements Callable<Integer> {
    @Option(
            names = "--dataset",
            paramLabel = "NAME",
            description = "Only this dataset's tasks. Default: those of every dataset.")
    @Nullable
    String dataset;

    @Option(
            names = "--reason",
            paramLabel = "CODE",
            description = "Only tasks rejected for this reason, such as no-model.")
    @Nullable
    String reason;

    @Option(
            names = "--rule",
            paramLabel = "RULE",
            description = "Only tasks whose last verdict found this rule broken.")
    @Nullable
    String rule;

    @Option(names = "--task", paramLabel = "ID", description = "Only this task; needs --dataset.")
    @Nullable
    String task;

    @Option(names = "--profile", paramLabel = "P", description = "Check them against this profile from now on.")
    @Nullable
    String profile;

    @Option(
            names = "--wait",
            description =
                    "Wait until those datasets have nothing in progress; the exit status is 1 if they hold rejected tasks.")
    boolean waits;

    @Mixin
    final ServerOption server = new ServerOption();

    private final Terminal terminal;
    private final Environment environment;

    RetryCommand(Terminal terminal, Environment environment) {
        this.terminal = terminal;
        this.environment = environment;
    }

    @Override
    public Integer call() throws InterruptedException {
        if (dataset == null && (task != null || (reason == null && rule == null))) {
            throw new UserError(
                    task != null ? "--task needs --dataset." : "Say which tasks, with --dataset, --reason or --rule.");
        }
        ApiClient api = server.client(environment);
        Map<String, String> parameters = new LinkedHashMap<>();
        Optional.ofNullable(reason).ifPresent(value -> parameters.put("reason", value));
        Optional.ofNullable(rule).ifPresent(value -> parameters.put("rule", value));
        Optional.ofNullable(task).ifPresent(value -> parameters.put("task_id", value));
        Optional.ofNullable(profile).ifPresent(value -> parameters.put("profile", value));
        List<String> names = dataset != null
                ? List.of(dataset)
                : api.datasets().path("datasets").findValuesAsText("name");
        List<String> retried = new ArrayList<>();
        for (String name : names) {
            long count = api.retry(name, parameters).path("retried").asLong();
            if (count > 0) {
                retried.add(name);
                terminal.println(Terminal.plain(name) + ": " + Texts.count(count, "task") + " sent round again");
                terminal.flush();
            }
        }
        if (retried.isEmpty()) {
            terminal.println("No rejected task matches. `taskgate status --dataset NAME` lists the reasons.");
        }
        long rejected = 0;
        for (String name : waits ? retried : List.<String>of()) {
            rejected += awaitOutcomes(api, name);
        }
        return rejected > 0 ? ExitStatus.SOME_FAIL : ExitStatus.OK;
    }

    private long awaitOutcomes(ApiClient api, String name) throws InterruptedException {
        Watch watch = Watch.ofTasks(terminal);
        JsonNode counts = watch.ask(() -> api.dataset(name)).path("counts");
        while (counts.path("in_progress").asLong() > 0) {
            terminal.progress(
                    name + ": " + Texts.number(counts.path("in_progress").asLong()) + " in progress");
            watch.pause();
            counts = watch.ask(() -> api.dataset(name)).path("counts");
        }
        long rejected = counts.path("rejected").asLong();
        terminal.println(Terminal.plain(name) + ": "
                + Texts.number(counts.path("accepted").asLong()) + " accepted, " + Texts.number(rejected)
                + " rejected.");
        return rejected;
    }
}
