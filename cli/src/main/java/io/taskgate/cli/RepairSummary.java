package io.taskgate.cli;

import io.taskgate.model.report.AppliedFix;
import io.taskgate.model.routing.Reason;
import io.taskgate.model.text.Texts;
import java.util.LinkedHashMap;
import java.util.Map;

/** Tells the user what {@code repair} did: why each rejected record fails, and the counts. */
final class RepairSummary {
    private final Terminal terminal;
    private final FindingPrinter printer;
    private final Map<AppliedFix, Long> fixes = new LinkedHashMap<>();
    private final ToolCallRates toolCalls = new ToolCallRates();
    private long clean;
    private long repaired;
    private long rejected;
    private long needModel;

    RepairSummary(Terminal terminal, boolean showAll) {
        this.terminal = terminal;
        this.printer = new FindingPrinter(terminal, showAll);
    }

    void add(RepairLoop.Outcome outcome) {
        toolCalls.add(outcome.asSubmitted());
        Reason reason = outcome.rejection();
        if (reason != null) {
            rejected++;
            needModel += reason.code().equals(Reason.NO_MODEL) ? 1 : 0;
            printer.print(outcome.original().source(), outcome.report().errors());
        } else if (outcome.fixes().isEmpty()) {
            clean++;
        } else {
            repaired++;
            outcome.fixes().stream().distinct().forEach(fix -> fixes.merge(fix, 1L, Long::sum));
        }
    }

    boolean allAccepted() {
        return rejected == 0;
    }

    void print() {
        printer.printCounts();
        if (!fixes.isEmpty()) {
            Table table = new Table();
            fixes.forEach((fix, count) -> table.row(count, fix.rule(), fix.unsafe() ? "fixed (unsafe)" : "fixed"));
            table.print(terminal, "  ");
            terminal.println("");
        }
        toolCalls.print(terminal);
        terminal.println(Texts.count(clean + repaired + rejected, "record") + ": "
                + terminal.styled(Terminal.Style.GREEN, Texts.number(clean + repaired) + " accepted")
                + " (" + Texts.number(repaired) + " after repair), "
                + terminal.styled(
                        rejected > 0 ? Terminal.Style.RED : Terminal.Style.DIM, Texts.number(rejected) + " rejected")
                + ".");
        if (needModel > 0) {
            terminal.println(
                    "A model could mend " + Texts.count(needModel, "record")
                            + ": run `taskgate serve` with TASKGATE_MODEL_URL and TASKGATE_MODEL_NAME set, then `taskgate submit`.");
        }
    }
}
