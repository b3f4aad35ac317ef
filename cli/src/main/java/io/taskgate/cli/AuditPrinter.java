package io.taskgate.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.taskgate.curation.audit.result.Accuracy;
import io.taskgate.curation.audit.result.AuditReport;
import io.taskgate.curation.audit.result.Axis;
import io.taskgate.curation.audit.result.Check;
import io.taskgate.curation.audit.result.Contamination;
import io.taskgate.curation.audit.result.Diversity;
import io.taskgate.curation.audit.result.Figure;
import io.taskgate.curation.audit.result.Inconsistency;
import io.taskgate.curation.audit.result.RecordRef;
import io.taskgate.curation.audit.review.Mark;
import io.taskgate.model.text.Texts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints an audit for a reader: what was found in each dimension, and the checklist last. */
final class AuditPrinter {
    private static final int FEW = 3;
    private static final int VALUES = 8;
    private static final int LONGEST_LABEL = 70;

    private final Terminal terminal;
    private final boolean all;
    private boolean shortened;

    AuditPrinter(Terminal terminal, boolean all) {
        this.terminal = terminal;
        this.all = all;
    }

    void print(AuditReport report) {
        accuracy(report.accuracy());
        consistency(report);
        heading("Coverage");
        report.coverage().forEach(this::axis);
        diversity(report.diversity());
        if (!report.contamination().isEmpty()) {
            heading("Contamination");
            report.contamination().forEach(this::contamination);
        }
        heading("Checklist");
        int width = report.checklist().stream()
                .mapToInt(check -> check.id().length())
                .max()
                .orElse(0);
        report.checklist().forEach(check -> check(check, width));
        long failed = report.checklist().stream()
                .filter(check -> check.status() == Check.Status.FAIL)
                .count();
        terminal.println("");
        terminal.println(Texts.count(report.records(), "record") + " audited with the profile "
                + Terminal.plain(report.profile()) + ": "
                + (failed == 0
                        ? terminal.styled(Terminal.Style.GREEN, "no check failed")
                        : terminal.styled(Terminal.Style.RED, Texts.count(failed, "check") + " failed"))
                + "." + (shortened ? " Some lists are shortened; --all shows more." : ""));
    }

    private void accuracy(Accuracy accuracy) {
        terminal.println(terminal.styled(Terminal.Style.BOLD, "Accuracy"));
        line(accuracy.check().message());
        List<Accuracy.Sampled> wrong = accuracy.sample().stream()
                .filter(each -> each.mark() != null && each.mark().verdict() == Mark.Verdict.WRONG)
                .toList();
        for (Accuracy.Sampled each : first(wrong, VALUES)) {
            String note = requireNonNullElse(requireNonNull(each.mark()).note(), "");
            line("  " + place(each.record()) + " is wrong" + (note.isBlank() ? "" : ": " + note));
        }
    }

    private void consistency(AuditReport report) {
        heading("Consistency");
        if (report.unreadable().count() > 0) {
            figures(List.of(report.unreadable()));
            line("`taskgate validate` says what is wrong with them.");
        }
        if (report.consistency().isEmpty()) {
            line("Nothing was found to be done in several ways.");
        }
        Map<String, List<Inconsistency>> byCheck = report.consistency().stream()
                .collect(Collectors.groupingBy(Inconsistency::check, LinkedHashMap::new, Collectors.toList()));
        byCheck.values()
                .forEach(ofOneCheck -> first(ofOneCheck, FEW).forEach(found -> {
                    line(found.message());
                    figures(found.variants());
                }));
    }

    private void axis(Axis axis) {
        List<Figure> shown = new ArrayList<>(first(axis.values(), VALUES));
        int more = axis.values().size() - shown.size() + axis.valuesLeftOut();
        String values = shown.stream()
                .map(value -> Texts.abbreviate(value.label(), LONGEST_LABEL / 2) + ": " + amount(value))
                .collect(joining(", "));
        line(axis.name() + (axis.name().endsWith("_length") ? ", in words" : ""));
        line("  "
                + Stream.of(
                                values,
                                more > 0 ? Texts.count(more, "more value") : "",
                                axis.without().count() > 0 ? "no value: " + amount(axis.without()) : "")
                        .filter(part -> !part.isEmpty())
                        .collect(joining(", ")));
        axis.gaps().forEach(gap -> line("  gap: " + gap.message()));
    }

    private void diversity(Diversity diversity) {
        heading("Diversity");
        Diversity.NearDuplicates near = diversity.nearDuplicates();
        line(Texts.count(near.groups(), "group") + " of near-duplicates, at a similarity of " + near.similarity());
        figures(near.largest());
        if (!near.templateLines().isEmpty()) {
            line("Lines that many prompts share were left out as a template, such as "
                    + Texts.quote(near.templateLines().get(0)));
        }
        Diversity.Clusters clusters = diversity.clusters();
        if (clusters.embedded() > 0) {
            line(Texts.count(clusters.count(), "cluster") + " by meaning among "
                    + Texts.count(clusters.embedded(), "prompt") + ", at a cosine of " + clusters.similarity());
            figures(clusters.largest());
        }
        if (clusters.note() != null) {
            line(clusters.note());
        }
        openings("prompts", diversity.promptOpenings());
        openings("answers", diversity.answerOpenings());
    }

    private void openings(String noun, List<Figure> commonest) {
        if (!commonest.isEmpty()) {
            line("Commonest openings of " + noun);
            figures(commonest);
        }
    }

    private void contamination(Contamination found) {
        line(found.against() + ": " + Texts.number(found.evaluationRecordsFound()) + " of its "
                + Texts.count(found.evaluationRecords(), "record") + " found, in "
                + Texts.count(found.overlapping().count(), "record"));
        found.overlapping().records().forEach(record -> line("  " + place(record) + "  " + record.note()));
        if (found.overlapping().cut()) {
            line("  and "
                    + Texts.number(found.overlapping().count()
                            - found.overlapping().records().size()) + " more");
        }
    }

    private void check(Check check, int width) {
        Terminal.Style style = switch (check.status()) {
            case PASS -> Terminal.Style.GREEN;
            case FAIL -> Terminal.Style.RED;
            case UNREVIEWED -> Terminal.Style.YELLOW;
            case SKIPPED -> Terminal.Style.DIM;
        };
        terminal.println("  "
                + terminal.styled(style, String.format("%-10s", check.status().code())) + "  "
                + Terminal.plain(check.id() + " ".repeat(width - check.id().length()) + "  " + check.message()));
    }

    private void figures(List<Figure> figures) {
        for (Figure figure : first(figures, FEW)) {
            List<RecordRef> shown = first(figure.records(), FEW);
            line("  " + amount(figure) + "  "
                    + (all ? figure.label() : Texts.abbreviate(figure.label(), LONGEST_LABEL)));
            String more = figure.count() > shown.size()
                    ? " and " + Texts.number(figure.count() - shown.size()) + " more"
                    : "";
            terminal.println("        " + terminal.styled(Terminal.Style.DIM, Terminal.plain(places(shown) + more)));
        }
    }

    /** A file is named once for a run of its lines. */
    private static String places(List<RecordRef> records) {
        StringJoiner places = new StringJoiner(", ");
        RecordRef before = null;
        for (RecordRef record : records) {
            boolean sameFile =
                    before != null && isInFile(record) && record.file().equals(before.file());
            places.add(
                    !sameFile
                            ? place(record)
                            : record.line() == requireNonNull(before).line()
                                    ? record.id()
                                    : Long.toString(record.line()));
            before = record;
        }
        return places.toString();
    }

    /** A task of a server is known by its id. */
    private static String place(RecordRef record) {
        return isInFile(record) ? record.file() + ":" + record.line() : record.id();
    }

    private static boolean isInFile(RecordRef record) {
        return record.id().startsWith(record.file() + "#");
    }

    private static String amount(Figure figure) {
        return Texts.number(figure.count()) + " (" + Check.percent(figure.share()) + ")";
    }

    private <T> List<T> first(List<T> list, int few) {
        boolean cut = !all && list.size() > few;
        shortened |= cut;
        return cut ? list.subList(0, few) : list;
    }

    private void heading(String title) {
        terminal.println("");
        terminal.println(terminal.styled(Terminal.Style.BOLD, title));
    }

    private void line(String text) {
        terminal.println("  " + Terminal.plain(text));
    }
}
