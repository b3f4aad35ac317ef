package io.taskgate.model.routing;

import io.taskgate.model.report.Finding;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a record goes next. */
public sealed interface Route {

    /** The name in verdicts and metrics, which is also the last part of the topic's name. */
    String code();

    /** The same route. A rejection for spent attempts also tells why the last reply was not used, if it was not. */
    default Route explained(@Nullable String lastProblem) {
        return lastProblem != null
                        && this instanceof Reject reject
                        && reject.reason().code().equals(Reason.ATTEMPTS_EXHAUSTED)
                ? new Reject(new Reason(
                        Reason.ATTEMPTS_EXHAUSTED,
                        reject.reason().detail() + " (the last reply was not used: " + lastProblem + ")"))
                : this;
    }

    record Accept() implements Route {
        @Override
        public String code() {
            return "accepted";
        }
    }

    record Reject(Reason reason) implements Route {
        @Override
        public String code() {
            return "rejected";
        }
    }

    record Repair() implements Route {
        @Override
        public String code() {
            return "repair";
        }
    }

    record Regenerate(Scope scope) implements Route {
        @Override
        public String code() {
            return "regenerate";
        }
    }

    /** The one routing decision, for files and messages alike. */
    static Route of(List<Finding> findings, Progress progress, int maxRepairPasses, int maxAttempts) {
        List<Finding> errors = findings.stream().filter(Finding::isError).toList();
        if (errors.isEmpty()) {
            return new Accept();
        }
        for (Finding error : errors) {
            if (error.remedy() == Remedy.UNFIXABLE) {
                return new Reject(new Reason(error.rule(), error.issue()));
            }
        }
        if (progress.refusal() != null) {
            return new Reject(progress.refusal());
        }
        boolean mayRepair = !progress.repairStalled() && progress.repairPasses() < maxRepairPasses;
        if (mayRepair && errors.stream().anyMatch(error -> error.remedy() == Remedy.LOCAL_FIX)) {
            return new Repair();
        }
        if (progress.attempts() >= maxAttempts) {
            return new Reject(new Reason(
                    Reason.ATTEMPTS_EXHAUSTED,
                    "It still fails after " + Texts.count(progress.attempts(), "regeneration attempt") + ": "
                            + errors.get(0).issue()));
        }
        boolean onlyFollowUps = errors.stream().allMatch(error -> error.remedy() == Remedy.REGENERATE_FOLLOW_UPS);
        return new Regenerate(onlyFollowUps ? Scope.FOLLOW_UPS : Scope.RECORD);
    }
}
