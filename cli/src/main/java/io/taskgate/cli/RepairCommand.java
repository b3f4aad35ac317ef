package io.taskgate.cli;

import io.taskgate.files.DatasetPaths;
import io.taskgate.files.FileLayout;
import io.taskgate.files.RecordReader;
import io.taskgate.model.profile.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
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
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        if (inPlace == (out != null)) {
            throw new UserError("Say where the results go, with either --out DIR or --in-place.");
        }
        Profile profile = profileOptions.load(environment);
        RepairLoop loop = new RepairLoop(environment.limits(), unsafeFixes ? profile.withAllUnsafeFixes() : profile);
        RepairSummary summary = new RepairSummary(terminal, all);
        try (RecordFiles files = new RecordFiles(terminal, environment.limits(), profile, input.columns(), false)) {
            List<String> written =
                    out != null ? repairInto(out, files, loop, summary) : repairInPlace(files, loop, summary);
            summary.print();
            written.forEach(line -> terminal.println(Terminal.plain(line)));
            return files.exitStatus(summary.allAccepted() && !leftUnsplit);
        }
    }

    private List<String> repairInto(Path directory, RecordFiles files, RepairLoop loop, RepairSummary summary)
            throws IOException, InterruptedException, ExecutionException {
        List<Path> outputs = RepairOutput.filesIn(directory);
        LinesFile.refuseToOverwrite(input.paths, outputs);
        List<Path> paths = DatasetPaths.expand(input.paths, Set.copyOf(outputs));
        try (RepairOutput output = new RepairOutput(directory)) {
            files.process(paths, loop::run, outcome -> output.write(settle(outcome, summary)));
            files.requireRecords(input.paths);
            output.commit();
        }
        return List.of("Wrote accepted.jsonl, rejected.jsonl and reports.jsonl in " + directory + ".");
    }

    private List<String> repairInPlace(RecordFiles files, RepairLoop loop, RepairSummary summary)
            throws IOException, InterruptedException, ExecutionException {
        List<Path> paths = DatasetPaths.expand(input.paths, Set.of());
        if (!paths.stream().allMatch(Files::isRegularFile)) {
            throw new UserError("Only files can be rewritten in place; for standard input or a pipe, use --out DIR.");
        }
        List<String> written = new ArrayList<>();
        for (Path file : paths) {
            try (InPlaceOutput output = new InPlaceOutput(file, layoutOf(file, files))) {
                files.process(List.of(file), loop::run, outcome -> output.write(settle(outcome, summary)));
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
        return written.isEmpty() ? List.of("No file was changed.") : written;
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
