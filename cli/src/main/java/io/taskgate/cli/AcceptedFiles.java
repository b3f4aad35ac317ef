package io.taskgate.cli;

import io.taskgate.curation.Corpus;
import io.taskgate.curation.Monitor;
import io.taskgate.curation.release.Origin;
import io.taskgate.model.Limits;
import io.taskgate.model.RawRecord;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.report.Report;
import io.taskgate.model.text.Texts;
import io.taskgate.validator.Inspection;
import io.taskgate.validator.Validator;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The records of some files that pass validation, and an account of those that do not. */
final class AcceptedFiles implements Closeable {
    private static final String REGENERATION = "regeneration";

    private record Judged(RawRecord record, Inspection inspection) {}

    private final Terminal terminal;
    private final Profile profile;
    private final RecordSpool accepted;
    private final Duplicates duplicates = new Duplicates();
    private final Map<String, RepairReports> repairs = new HashMap<>();
    private final Map<String, Long> rejected = new TreeMap<>();
    private List<Path> files = List.of();
    private long read;
    private long failed;
    private long fixable;
    private @Nullable String firstFailure;

    AcceptedFiles(Terminal terminal, Profile profile) throws IOException {
        this.terminal = terminal;
        this.profile = profile;
        this.accepted = new RecordSpool(profile);
    }

    /** Of a repair's output only the accepted records are judged; its reports say what was done to them. */
    void read(InputOptions input, List<Path> found, Limits limits, Monitor monitor) throws IOException {
        Validator validator = new Validator(limits);
        validator.prepare(profile);
        files = withoutRepairReports(found);
        RecordFiles reader = new RecordFiles(terminal, limits, profile, input.columns(), false);
        reader.hideProgress();
        reader.process(files, record -> new Judged(record, validator.inspect(record, profile)), judged -> {
            take(judged.record(), duplicates.claim(judged.inspection()));
            monitor.reached("Validating records", ++read, 0);
        });
        if (reader.exitStatus(true) != ExitStatus.OK) {
            throw new UserError("Nothing was released, because not every file could be read.");
        }
        reader.requireRecords(input.paths);
    }

    private List<Path> withoutRepairReports(List<Path> found) throws IOException {
        List<Path> wanted = new ArrayList<>(found);
        for (Path file : found) {
            List<Path> companions = RepairReports.companionsOf(file);
            if (!companions.isEmpty()) {
                wanted.removeAll(companions);
                RepairReports.beside(file)
                        .ifPresentOrElse(
                                reports -> repairs.put(file.toString(), reports),
                                () -> terminal.note("warning: the reports beside " + file
                                        + " do not match it, so the release cannot say what was repaired."));
            }
        }
        repairs.values()
                .forEach(reports -> reports.rejected.forEach((rule, count) -> rejected.merge(rule, count, Long::sum)));
        return wanted;
    }

    private void take(RawRecord record, Inspection inspection) throws IOException {
        Report report = inspection.report();
        if (report.passed()) {
            RepairReports reports = repairs.get(record.source().file());
            accepted.add(
                    record.revised(inspection.accepted()),
                    reports == null ? null : reports.historyOf(record.source().record()));
            return;
        }
        failed++;
        fixable += report.errors().stream().allMatch(error -> error.remedy() == Remedy.LOCAL_FIX) ? 1 : 0;
        String rule = report.errors().get(0).rule();
        firstFailure = firstFailure == null ? ConvertSummary.place(record.source()) + " (" + rule + ")" : firstFailure;
        rejected.merge(rule, 1L, Long::sum);
    }

    Corpus corpus() {
        return accepted;
    }

    boolean allPassed() {
        return failed == 0;
    }

    boolean nonePassed() {
        return failed == read;
    }

    /** Nothing when all records passed. */
    void noteFailures() {
        if (firstFailure != null) {
            terminal.note(Texts.number(failed) + " of " + Texts.count(read, "record")
                    + " did not pass validation, the first at "
                    + firstFailure + ". `taskgate validate` explains each"
                    + (fixable == 0 ? "." : ", and `taskgate repair` can mend " + Texts.number(fixable) + "."));
        }
    }

    /** What the user said of the records, with what reading them has shown. {@code others} decided which are left out. */
    Origin addTo(Origin said, List<Path> others) throws IOException {
        long passed = read - failed;
        long submitted =
                passed + rejected.values().stream().mapToLong(Long::longValue).sum();
        List<Optional<BigDecimal>> calls = said.costs().containsKey(REGENERATION)
                ? List.of()
                : repairs.values().stream()
                        .flatMap(reports -> reports.callCosts.stream())
                        .toList();
        boolean priced = calls.stream().allMatch(Optional::isPresent);
        Map<String, BigDecimal> costs = new LinkedHashMap<>(said.costs());
        if (priced) {
            calls.forEach(cost -> costs.merge(REGENERATION, cost.orElseThrow(), BigDecimal::add));
        }
        return new Origin(
                said.synthetic(),
                said.generation(),
                List.of(new Origin.Stage("submitted", submitted), new Origin.Stage("accepted", passed)),
                rejected,
                costs,
                priced ? List.of() : List.of(REGENERATION),
                checksums(Stream.concat(files.stream(), others.stream()).toList()));
    }

    /** None unless all have one, since a part of the list would pass for the whole. A pipe or a bundle has none. */
    private static List<Origin.InputFile> checksums(List<Path> inputs) throws IOException {
        List<Origin.InputFile> checksums = new ArrayList<>();
        for (Path input : inputs.stream().allMatch(Files::isRegularFile) ? inputs : List.<Path>of()) {
            checksums.add(Origin.InputFile.of(input));
        }
        return checksums;
    }

    @Override
    public void close() throws IOException {
        accepted.close();
    }
}
