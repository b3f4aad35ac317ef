package io.taskgate.cli;

import io.taskgate.model.Limits;
import io.taskgate.model.RawRecord;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.report.AppliedFix;
import io.taskgate.model.report.Finding;
import io.taskgate.model.report.Report;
import io.taskgate.model.routing.Change;
import io.taskgate.model.routing.Progress;
import io.taskgate.model.routing.Reason;
import io.taskgate.model.routing.Route;
import io.taskgate.repair.Repair;
import io.taskgate.repair.Repairer;
import io.taskgate.validator.Inspection;
import io.taskgate.validator.Validator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes one record round validator and repair, by the same routing as the services, until it has an outcome. */
final class RepairLoop {
    private static final Reason NO_MODEL = new Reason(
            Reason.NO_MODEL,
            "It needs a model. Set TASKGATE_MODEL_URL and TASKGATE_MODEL_NAME for `taskgate serve`, and send it with `taskgate submit`.");

    /**
     * A record's last verdict, and what was done to it.
     *
     * @param asSubmitted the verdict on the original, whose lines are those of the user's file
     */
    record Outcome(RawRecord original, Report asSubmitted, Inspection last, Progress progress, List<AppliedFix> fixes) {

        /** Null when the record is accepted. */
        @Nullable
        Reason rejection() {
            return last.route(progress) instanceof Route.Reject reject ? reject.reason() : null;
        }

        Outcome claimedIn(Duplicates duplicates) {
            return new Outcome(original, asSubmitted, duplicates.claim(last), progress, fixes);
        }

        /** The last report, with each finding that the original had too on the line that it has in the file. */
        Report report() {
            Report report = last.report();
            if (fixes.isEmpty()) {
                return report;
            }
            List<Finding> findings = report.findings().stream()
                    .map(finding -> asSubmitted.findings().stream()
                            .filter(first -> first.issue().equals(finding.issue())
                                    && first.path().equals(finding.path()))
                            .findFirst()
                            .orElse(finding))
                    .toList();
            return new Report(
                    report.source(),
                    report.format(),
                    report.profile(),
                    report.profileHash(),
                    report.categories(),
                    findings,
                    report.stats());
        }
    }

    private final Validator validator;
    private final Repairer repairer;
    private final Profile profile;

    RepairLoop(Limits limits, Profile profile) {
        this.validator = new Validator(limits);
        this.repairer = new Repairer(limits);
        this.profile = profile;
        validator.prepare(profile);
    }

    Outcome run(RawRecord original) {
        RawRecord record = original;
        Inspection inspection = validator.inspect(record, profile);
        Report asSubmitted = inspection.report();
        Progress progress = Progress.START;
        List<AppliedFix> fixes = new ArrayList<>();
        while (inspection.route(progress) instanceof Route.Repair) {
            Repair repair = repairer.repair(record, inspection.report().findings(), inspection.profile());
            fixes.addAll(repair.fixes());
            progress = progress.after(new Change.Repaired(repair.fixes()));
            record = record.revised(repair.text());
            inspection = validator.inspect(record, inspection.profile());
        }
        if (inspection.route(progress) instanceof Route.Regenerate) {
            progress = progress.after(new Change.Refused(NO_MODEL));
        }
        return new Outcome(original, asSubmitted, inspection, progress, List.copyOf(fixes));
    }
}
