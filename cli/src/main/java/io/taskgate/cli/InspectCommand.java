package io.taskgate.cli;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.files.DatasetPaths;
import io.taskgate.files.RecordReader;
import io.taskgate.model.RawRecord;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.record.FileFormats;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.report.Finding;
import io.taskgate.model.text.Secrets;
import io.taskgate.model.text.Texts;
import io.taskgate.model.tokens.TokenView;
import io.taskgate.validator.Inspection;
import io.taskgate.validator.Validator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "inspect",
        description = "Show a record as a trainer sees it: ChatML, tokens, loss mask and where a limit cuts.")
final class InspectCommand implements Callable<Integer> {
    @Mixin
    final InputOptions input = new InputOptions();

    @Option(names = "--record", paramLabel = "N", description = "Which record, counted from 1. Default: 1.")
    long number = 1;

    @Mixin
    final ProfileOptions profileOptions = new ProfileOptions();

    @Option(names = "--json", description = "Print every token and whether it is trained.")
    boolean json;

    private final Terminal terminal;
    private final Environment environment;

    InspectCommand(Terminal terminal, Environment environment) {
        this.terminal = terminal;
        this.environment = environment;
    }

    @Override
    public Integer call() throws IOException {
        Profile requested = profileOptions.load(environment);
        RawRecord raw = find(requested);
        Inspection inspection = new Validator(environment.limits()).inspect(raw, requested);
        Profile profile = inspection.profile();
        int depth = environment.limits().nestingDepth();
        ObjectNode root = TaskRecord.objectIn(raw.payload(), depth);
        TaskRecord record = root == null ? null : new TaskRecord(root, profile, raw.context(), depth);
        String place = raw.source().file() + ":" + raw.source().line() + ", record " + Texts.number(number);
        if (record == null || record.conversation().allTurns().isEmpty()) {
            throw new UserError(place + " has no turns to show: "
                    + inspection.report().errors().stream()
                            .map(Finding::issue)
                            .findFirst()
                            .orElse("it is empty") + ".");
        }
        List<TokenView> views = TokenView.of(
                record, Secrets.maskerFor(requireNonNullElse(raw.payload().json(), "")));
        if (json) {
            ObjectNode answer = Json.object()
                    .put("format", record.format().code())
                    .put("template", "chatml")
                    .put("tokenizer", profile.tokenizer().name());
            answer.putArray("sequences")
                    .addAll(views.stream().map(TokenView::toJson).toList());
            terminal.println(Json.write(answer));
            return ExitStatus.OK;
        }
        terminal.println(terminal.styled(
                Terminal.Style.BOLD,
                Terminal.plain(place) + ": " + record.format().code() + ", as ChatML"));
        views.forEach(view -> TokenPrinter.print(view, terminal));
        terminal.println("\n> marks the lines with trained tokens. Counted with "
                + profile.tokenizer().name()
                + " (jtokkit), a control token as one; your model's tokenizer and template will differ somewhat.");
        if (!inspection.report().passed()) {
            terminal.println("It fails "
                    + inspection.report().errors().stream()
                            .map(Finding::rule)
                            .distinct()
                            .collect(joining(", ")) + "; `taskgate validate` explains.");
        }
        return ExitStatus.OK;
    }

    private RawRecord find(Profile profile) throws IOException {
        if (number < 1) {
            throw new UserError("--record counts from 1.");
        }
        long seen = 0;
        FileFormats formats = new FileFormats(profile, input.columns(), environment.limits());
        RecordFiles files = new RecordFiles(terminal, environment.limits(), profile, input.columns(), true);
        for (Path file : DatasetPaths.expand(input.paths, Set.of())) {
            try (RecordReader reader = files.open(file)) {
                for (RawRecord record = reader.next(); record != null; record = reader.next()) {
                    RawRecord tagged = formats.tag(record);
                    if (++seen == number) {
                        return tagged;
                    }
                }
            }
        }
        throw new UserError(
                "There is no record " + Texts.number(number) + "; the input has " + Texts.count(seen, "record") + ".");
    }
}
