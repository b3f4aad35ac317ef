package io.taskgate.validator;

import static java.util.Objects.requireNonNullElse;

import io.taskgate.model.Heap;
import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.RawRecord;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.record.Fingerprint;
import io.taskgate.model.record.Format;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.report.Finding;
import io.taskgate.model.report.Report;
import io.taskgate.model.text.Texts;
import io.taskgate.validator.rules.Findings;
import io.taskgate.validator.rules.Intake;
import io.taskgate.validator.rules.RuleSet;
import io.taskgate.validator.rules.Stats;
import io.taskgate.validator.rules.Subject;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Checks records. It is thread-safe, and gives a report for any bytes at all. */
public final class Validator {
    private final Limits limits;

    private final Map<Profile, RuleSet> ruleSets = new ConcurrentHashMap<>();

    public Validator(Limits limits) {
        this.limits = limits;
    }

    /** Sets up a profile and those it chooses between. Throws {@link ProfileException} when one makes no sense. */
    public RuleSet prepare(Profile profile) {
        RuleSet known = ruleSets.get(profile);
        if (known != null) {
            return known;
        }
        profile.choices().forEach(choice -> prepare(choice.profile()));
        return ruleSets.computeIfAbsent(profile, RuleSet::new);
    }

    public Inspection inspect(RawRecord raw, Profile requested) {
        prepare(requested);
        try {
            Payload payload = raw.payload();
            String shortage = payload.isCut() || payload.size() > limits.recordBytes()
                    ? null
                    : Heap.OF_PROCESS.shortageFor(payload);
            return Heap.OF_PROCESS.withRoomFor(
                    payload,
                    () -> shortage == null ? check(raw, requested) : refuseForMemory(raw, requested, shortage));
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
            return refuse(
                    raw, requested, Intake.Obstacle.CHECK_FAILED, "A check failed on this record with " + failure);
        }
    }

    /** A report that rejects a record unread. */
    public Inspection refuse(RawRecord raw, Profile profile, Intake.Obstacle obstacle, String issue) {
        Findings findings = new Findings();
        obstacle.report(issue, findings);
        Report report = report(raw, Format.UNKNOWN, profile, findings.toList("", raw.source()), Map.of(), Map.of());
        return new Inspection(report, profile, prepare(profile), null, null);
    }

    /** Nesting that is too deep looks costly as well, but more memory would not help it. */
    private Inspection refuseForMemory(RawRecord raw, Profile profile, String shortage) {
        return Json.nestsDeeperThan(requireNonNullElse(raw.payload().json(), ""), limits.nestingDepth())
                ? refuse(
                        raw,
                        profile,
                        Intake.Obstacle.TOO_DEEP,
                        "The record cannot be read: it nests deeper than "
                                + Texts.count(limits.nestingDepth(), "level"))
                : refuse(raw, profile, Intake.Obstacle.CHECK_FAILED, "The record " + shortage);
    }

    private Inspection check(RawRecord raw, Profile requested) {
        Findings findings = new Findings();
        Intake intake = Intake.read(raw, limits, false, findings);
        Profile profile = requested.choose(intake::hasFields);
        RuleSet rules = prepare(profile);
        if (intake.root() == null && Intake.mayGuessQuotes(profile)) {
            findings = new Findings();
            intake = Intake.read(raw, limits, true, findings);
        }
        Map<String, String> labels = intake.labels(profile.labels(), limits);
        if (intake.root() == null) {
            rules.checkUnreadable(intake.text(), findings);
            List<Finding> found = findings.toList(intake.text(), raw.source());
            return new Inspection(
                    report(raw, Format.of(intake.salvage(), profile, raw.context()), profile, found, Map.of(), labels),
                    profile,
                    rules,
                    null,
                    null);
        }
        TaskRecord record = new TaskRecord(intake.root(), profile, raw.context(), limits.nestingDepth());
        Subject subject = new Subject(record, raw.framing(), intake);
        rules.check(subject, findings);
        Report report = report(
                raw, record.format(), profile, findings.toList(intake.text(), raw.source()), Stats.of(subject), labels);
        if (!report.passed()) {
            return new Inspection(report, profile, rules, null, null);
        }
        return new Inspection(
                report,
                profile,
                rules,
                bareObject(raw.payload()),
                rules.findsDuplicates() ? Fingerprint.of(record) : null);
    }

    private Report report(
            RawRecord raw,
            Format format,
            Profile profile,
            List<Finding> findings,
            Map<String, Long> stats,
            Map<String, String> labels) {
        RuleSet rules = prepare(profile);
        return new Report(
                raw.source(),
                format.code(),
                profile.name(),
                profile.hash(),
                rules.categories(),
                findings,
                stats,
                labels,
                rules.thresholds());
    }

    /** Valid JSON holds its one object between the first and last braces. */
    private static Payload bareObject(Payload valid) {
        byte[] bytes = valid.bytes();
        int start = 0;
        int end = bytes.length;
        while (bytes[start] != '{') {
            start++;
        }
        while (bytes[end - 1] != '}') {
            end--;
        }
        return end - start == bytes.length ? valid : Payload.of(Arrays.copyOfRange(bytes, start, end));
    }
}
