package io.taskgate.model.routing;

import static io.taskgate.model.report.Remedy.LOCAL_FIX;
import static io.taskgate.model.report.Remedy.REGENERATE;
import static io.taskgate.model.report.Remedy.REGENERATE_FOLLOW_UPS;
import static io.taskgate.model.report.Remedy.UNFIXABLE;
import static io.taskgate.model.report.Remedy.WARNING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.taskgate.model.report.AppliedFix;
import io.taskgate.model.report.Finding;
import io.taskgate.model.report.Remedy;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RouteTest {
    private static final Change FIXED = new Change.Repaired(List.of(new AppliedFix("think-tags", false)));
    private static final Change NOTHING_FIXED = new Change.Repaired(List.of());
    private static final Change REWRITTEN = new Change.Regenerated(Scope.RECORD, "m");
    private static final Change UNUSABLE = new Change.UnusableReply(Scope.RECORD, "m", "cut off");
    private static final Change REFUSED = new Change.Refused(new Reason(Reason.NO_MODEL, "No model."));

    static Stream<Arguments> routes() {
        return Stream.of(
                argumentSet("no findings", List.of(), List.of(), "accepted"),
                argumentSet("warnings only", List.of(WARNING), List.of(), "accepted"),
                argumentSet(
                        "a pass on the last attempt", List.of(), List.of(REWRITTEN, REWRITTEN, REWRITTEN), "accepted"),
                argumentSet(
                        "unfixable before all else",
                        List.of(LOCAL_FIX, UNFIXABLE),
                        List.of(),
                        "rejected: rule-UNFIXABLE"),
                argumentSet("repair before a model", List.of(REGENERATE, LOCAL_FIX), List.of(), "repair"),
                argumentSet("a fifth pass", List.of(LOCAL_FIX), Collections.nCopies(4, FIXED), "repair"),
                argumentSet("no sixth pass", List.of(LOCAL_FIX), Collections.nCopies(5, FIXED), "regenerate: record"),
                argumentSet(
                        "a repair that changed nothing",
                        List.of(LOCAL_FIX),
                        List.of(NOTHING_FIXED),
                        "regenerate: record"),
                argumentSet(
                        "a new text may be repaired again",
                        List.of(LOCAL_FIX),
                        List.of(NOTHING_FIXED, REWRITTEN),
                        "repair"),
                argumentSet(
                        "the last reply may still be repaired",
                        List.of(LOCAL_FIX),
                        List.of(REWRITTEN, REWRITTEN, REWRITTEN),
                        "repair"),
                argumentSet(
                        "follow-ups only",
                        List.of(REGENERATE_FOLLOW_UPS, WARNING),
                        List.of(),
                        "regenerate: follow_ups"),
                argumentSet(
                        "follow-ups and more",
                        List.of(REGENERATE_FOLLOW_UPS, REGENERATE),
                        List.of(),
                        "regenerate: record"),
                argumentSet("a third attempt", List.of(REGENERATE), List.of(REWRITTEN, UNUSABLE), "regenerate: record"),
                argumentSet(
                        "no fourth attempt",
                        List.of(REGENERATE),
                        List.of(REWRITTEN, UNUSABLE, UNUSABLE),
                        "rejected: attempts-exhausted"),
                argumentSet("the gateway cannot", List.of(REGENERATE), List.of(REFUSED), "rejected: no-model"));
    }

    @ParameterizedTest
    @MethodSource
    void routes(List<Remedy> remedies, List<Change> history, String expected) {
        List<Finding> findings = remedies.stream()
                .map(remedy -> new Finding("rule-" + remedy, "c", remedy, "issue", "", 1, null, null, null, "help"))
                .toList();
        Progress progress = Progress.START;
        for (Change change : history) {
            progress = progress.after(change);
        }

        Route route = Route.of(findings, progress, 5, 3);

        String detail = route instanceof Route.Reject reject
                ? ": " + reject.reason().code()
                : route instanceof Route.Regenerate regenerate
                        ? ": " + regenerate.scope().code()
                        : "";
        assertThat(route.code() + detail).isEqualTo(expected);
        assertThat(progress.revision()).isEqualTo(history.size());
    }
}
