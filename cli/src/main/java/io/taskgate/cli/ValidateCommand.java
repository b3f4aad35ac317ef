package io.taskgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.taskgate.files.DatasetPaths;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.report.Report;
import io.taskgate.model.text.Texts;
import io.taskgate.validator.Inspection;
import io.taskgate.validator.Validator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "validate", description = "Check files against a profile, and explain every finding.")
final class ValidateCommand implements Callable<Integer> {
    @Mixin
    final InputOptions input = new InputOptions();

    @Mixin
    final ProfileOptions profileOptions = new ProfileOptions();

    @Option(names = "--json", description = "Print one report a line, for each record in order.")
    boolean json;

    @Option(names = "--save-report", paramLabel = "FILE", description = "Also write those reports to a file.")
    @Nullable
    Path saveReport;

    @Option(names = "--all", description = "Show every finding, not only the first 20 of each rule.")
    boolean all;

    @Option(
            names = {"-q", "--quiet"},
            description = "Print nothing; the exit status is the result.")
    boolean quiet;

    private final Terminal terminal;
    private final Environment environment;
    private final ToolCallRates toolCalls = new ToolCallRates();
    private long passed;
    private long failed;
    private long fixable;

    ValidateCommand(Terminal terminal, Environment environment) {
        this.terminal = terminal;
        this.environment = environment;
    }

    @Override
    public Integer call() throws IOException {
        Validator validator = new Validator(environment.limits());
        Profile profile = profileOptions.load(environment);
        validator.prepare(profile);
        Set<Path> outputs = saveReport == null ? Set.of() : Set.of(saveReport);
        LinesFile.refuseToOverwrite(input.paths, outputs);
        List<Path> paths = DatasetPaths.expand(input.paths, outputs);
        Duplicates duplicates = new Duplicates();
        FindingPrinter printer = new FindingPrinter(terminal, all);
        RecordFiles files = new RecordFiles(terminal, environment.limits(), profile, input.columns(), quiet);
        try (LinesFile saved = saveReport == null ? null : new LinesFile(saveReport)) {
            files.process(paths, record -> judged(validator.inspect(record, profile)), first -> {
                Inspection claimed = duplicates.claim(first.inspection());
                take(claimed.equals(first.inspection()) ? first : judged(claimed), printer, saved);
            });
            files.requireRecords(input.paths);
            if (saved != null) {
                saved.commit();
            }
            if (!quiet && !json) {
                printer.printCounts();
                toolCalls.print(terminal);
                printSummary(paths.size());
            }
            return files.exitStatus(failed == 0);
        }
    }

    /** @param line its report as JSON, which is written on every core; empty when nothing wants it */
    private record Judged(Inspection inspection, String line) {}

    private Judged judged(Inspection inspection) {
        boolean wanted = saveReport != null || (json && !quiet);
        return new Judged(inspection, wanted ? Json.write(inspection.report().toJson()) : "");
    }

    private void take(Judged judged, FindingPrinter printer, @Nullable LinesFile saved) throws IOException {
        Report report = judged.inspection().report();
        toolCalls.add(report);
        if (report.passed()) {
            passed++;
        } else {
            failed++;
            fixable += report.errors().stream().allMatch(error -> error.remedy() == Remedy.LOCAL_FIX) ? 1 : 0;
        }
        if (saved != null) {
            saved.write(judged.line().getBytes(UTF_8));
        }
        if (json && !quiet) {
            terminal.println(judged.line());
        } else if (!quiet) {
            printer.print(report.source(), report.findings());
        }
    }

    private void printSummary(int files) {
        terminal.println(Texts.count(passed + failed, "record") + " in " + Texts.count(files, "file") + ": "
                + terminal.styled(Terminal.Style.GREEN, Texts.number(passed) + " passed") + ", "
                + terminal.styled(
                        failed > 0 ? Terminal.Style.RED : Terminal.Style.DIM, Texts.number(failed) + " failed")
                + ".");
        if (fixable > 0) {
            terminal.println(Texts.count(fixable, "record") + (fixable == 1 ? " has" : " have")
                    + " only fixable findings: try `taskgate repair`.");
        }
    }
}
