package io.taskgate.cli;

import io.taskgate.model.report.AppliedFix;
import io.taskgate.model.routing.Reason;
import io.taskgate.model.text.Texts;
import java.util.LinkedHashMap;
import java.util.Map;

/** Tells the user what {@code repair} did: why each rejected record fails, and the counts. */
final class RepairSummary {
    /** The records that a model did not mend for one reason, and the first one's sentence. */
    private record Unmended(long count, String detail) {}

    private final Terminal terminal;
    private final FindingPrinter printer;
    private final Map<AppliedFix, Long> fixes = new LinkedHashMap<>();
    private final ToolCallRates toolCalls = new ToolCallRates();
    private final Map<String, Unmended> unmended = new LinkedHashMap<>();
    private long clean;
    private long repaired;
    private long regenerated;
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
            if (outcome.progress().refusal() != null || reason.code().equals(Reason.ATTEMPTS_EXHAUSTED)) {
                unmended.merge(
                        reason.code(),
                        new Unmended(1, reason.detail()),
                        (first, next) -> new Unmended(first.count() + 1, first.detail()));
            }
        } else if (outcome.fixes().isEmpty() && !outcome.isRegenerated()) {
            clean++;
        } else {
            regenerated += outcome.isRegenerated() ? 1 : 0;
            repaired += outcome.isRegenerated() ? 0 : 1;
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
        terminal.println(Texts.count(clean + repaired + regenerated + rejected, "record") + ": "
                + terminal.styled(Terminal.Style.GREEN, Texts.number(clean + repaired + regenerated) + " accepted")
                + " (" + Texts.number(repaired) + " after repair"
                + (regenerated > 0 ? ", " + Texts.number(regenerated) + " after regeneration" : "") + "), "
                + terminal.styled(
                        rejected > 0 ? Terminal.Style.RED : Terminal.Style.DIM, Texts.number(rejected) + " rejected")
                + ".");
        unmended.forEach((code, each) -> terminal.println(Terminal.plain("  " + Texts.number(each.count()) + " " + code
                + (each.count() > 1 ? ", the first: " : ": ") + each.detail())));
        if (needModel > 0) {
            terminal.println("A model could mend " + Texts.count(needModel, "record")
                    + ": add --regenerate, or --regenerate --dry-run to see what that would take.");
        }
    }
}
