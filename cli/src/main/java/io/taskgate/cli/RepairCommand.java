package io.taskgate.cli;

import io.taskgate.files.DatasetPaths;
import io.taskgate.files.FileLayout;
import io.taskgate.files.RecordReader;
import io.taskgate.gateway.provider.Prices;
import io.taskgate.model.OrderedWork;
import io.taskgate.model.profile.Profile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "repair", description = "Mend what needs no guess, and sort the records into accepted and rejected.")
final class RepairCommand implements Callable<Integer> {
    @Mixin
    final InputOptions input = new InputOptions();

    @Mixin
    final ProfileOptions profileOptions = new ProfileOptions();

    @Mixin
    final RegenerateOptions regenerate = new RegenerateOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write accepted.jsonl, rejected.jsonl and reports.jsonl there.")
    @Nullable
    Path out;

    @Option(names = "--in-place", description = "Rewrite each file, keeping a backup. Rejected records stay in it.")
    boolean inPlace;

    @Option(names = "--unsafe-fixes", description = "Also apply the fixes that guess or delete text.")
    boolean unsafeFixes;

    @Option(names = "--all", description = "Show every finding, not only the first 20 of each rule.")
    boolean all;

    private final Terminal terminal;
    private final Environment environment;
    private final Duplicates duplicates = new Duplicates();
    private boolean leftUnsplit;

    RepairCommand(Terminal terminal, Environment environment) {
        this.terminal = terminal;
        this.environment = environment;
    }

    @Override
    public Integer call() throws IOException {
        regenerate.check();
        if (inPlace == (out != null) && !regenerate.dryRun) {
            throw new UserError("Say where the results go, with either --out DIR or --in-place.");
        }
        Profile profile = profileOptions.load(environment);
        RepairLoop loop = new RepairLoop(environment.limits(), unsafeFixes ? profile.withAllUnsafeFixes() : profile);
        RepairSummary summary = new RepairSummary(terminal, all);
        RecordFiles files = new RecordFiles(terminal, environment.limits(), profile, input.columns(), false);
        if (regenerate.dryRun) {
            return dryRun(files, loop);
        }
        List<String> written =
                out != null ? repairInto(out, files, loop, summary) : repairInPlace(files, loop, summary, profile);
        summary.print();
        written.forEach(line -> terminal.println(Terminal.plain(line)));
        return files.exitStatus(summary.allAccepted() && !leftUnsplit);
    }

    private int dryRun(RecordFiles files, RepairLoop loop) throws IOException {
        Prices prices = RegenerateOptions.prices(environment);
        DryRun dryRun = new DryRun(loop, environment.limits());
        boolean allPass = dryRun.read(
                files,
                DatasetPaths.expand(input.paths, out == null ? Set.of() : Set.copyOf(RepairOutput.filesIn(out))));
        files.requireRecords(input.paths);
        dryRun.print(terminal, prices);
        return files.exitStatus(allPass);
    }

    /** Null without {@code --regenerate}. */
    private @Nullable ModelRun modelRun(RepairLoop loop, Path journal) throws IOException {
        return regenerate.enabled
                ? new ModelRun(
                        terminal, loop, environment.limits(), regenerate.model(environment), regenerate.cap(), journal)
                : null;
    }

    private List<String> repairInto(Path directory, RecordFiles files, RepairLoop loop, RepairSummary summary)
            throws IOException {
        List<Path> outputs = RepairOutput.filesIn(directory);
        LinesFile.refuseToOverwrite(input.paths, outputs);
        List<Path> paths = DatasetPaths.expand(input.paths, Set.copyOf(outputs));
        try (ModelRun model = modelRun(loop, ReplyJournal.in(directory));
                RepairOutput output = new RepairOutput(directory)) {
            if (model != null) {
                model.begin(files, paths);
            }
            process(files, paths, loop, model, summary, output::write);
            files.requireRecords(input.paths);
            output.commit();
            return withSpending(
                    model, List.of("Wrote accepted.jsonl, rejected.jsonl and reports.jsonl in " + directory + "."));
        }
    }

    private List<String> repairInPlace(RecordFiles files, RepairLoop loop, RepairSummary summary, Profile profile)
            throws IOException {
        List<Path> paths = DatasetPaths.expand(input.paths, Set.of());
        if (!paths.stream().allMatch(Files::isRegularFile)) {
            throw new UserError(
                    "Only files can be rewritten in place; for a Harbor task, standard input or a pipe, use --out DIR.");
        }
        List<String> written = new ArrayList<>();
        try (ModelRun model = paths.isEmpty() ? null : modelRun(loop, ReplyJournal.beside(paths.get(0)))) {
            if (model != null) {
                if (paths.size() > 1) {
                    fillJournal(model, paths, profile);
                }
                model.begin(files, paths);
            }
            for (Path file : paths) {
                try (InPlaceOutput output = new InPlaceOutput(file, layoutOf(file, files))) {
                    process(files, List.of(file), loop, model, summary, output::write);
                    output.commit()
                            .ifPresent(backup -> written.add("Rewrote " + file + "; the original is " + backup + "."));
                    if (output.holdsSeveralTasks()) {
                        leftUnsplit = true;
                        written.add(
                                file
                                        + " still fails: it holds several tasks, which cannot be split in place; --out DIR writes them as JSON Lines.");
                    }
                } catch (IOException problem) {
                    files.skip(problem);
                }
            }
            files.requireRecords(input.paths);
            if (model != null && files.exitStatus(summary.allAccepted()) == ExitStatus.OK) {
                model.discardJournal();
            }
            return withSpending(model, written.isEmpty() ? List.of("No file was changed.") : written);
        }
    }

    /** Files are rewritten one at a time, so the calls for all of them are made first, side by side. */
    private void fillJournal(ModelRun model, List<Path> paths, Profile profile) throws IOException {
        Terminal silent = new Terminal(
                InputStream.nullInputStream(),
                OutputStream.nullOutputStream(),
                OutputStream.nullOutputStream(),
                false,
                false);
        RecordFiles files = new RecordFiles(silent, environment.limits(), profile, input.columns(), true);
        model.begin(files, paths);
        model.process(files, paths, model::count);
    }

    private void process(
            RecordFiles files,
            List<Path> paths,
            RepairLoop loop,
            @Nullable ModelRun model,
            RepairSummary summary,
            OrderedWork.Sink<RepairLoop.Outcome> output)
            throws IOException {
        if (model == null) {
            files.process(paths, loop::run, outcome -> output.accept(settle(outcome, summary)));
            return;
        }
        model.process(files, paths, outcome -> {
            RepairLoop.Outcome settled = settle(outcome, summary);
            model.count(settled);
            output.accept(settled);
        });
    }

    private static List<String> withSpending(@Nullable ModelRun model, List<String> lines) {
        return model == null
                ? lines
                : Stream.concat(Stream.of(model.spent()), lines.stream()).toList();
    }

    private static FileLayout layoutOf(Path file, RecordFiles files) throws IOException {
        try (RecordReader reader = files.open(file)) {
            while (reader.next() != null) {
                // The layout is known only at the end.
            }
            return reader.layout();
        }
    }

    private RepairLoop.Outcome settle(RepairLoop.Outcome outcome, RepairSummary summary) {
        RepairLoop.Outcome settled = outcome.claimedIn(duplicates);
        summary.add(settled);
        return settled;
    }
}
