package io.taskgate.cli;

import static java.util.stream.Collectors.joining;

import io.taskgate.convert.Conversion;
import io.taskgate.model.Source;
import io.taskgate.model.text.Texts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Counts what a conversion wrote, lost and skipped, and says so. */
final class ConvertSummary {
    private static final int MOST_PROBLEMS = 20;
    private static final String REPAIR =
            "`taskgate validate` explains faulty records, and `taskgate repair` mends those it can.";
    private static final Map<String, String> HINTS = Map.of(
            "unreadable records", REPAIR,
            "malformed records", REPAIR,
            "malformed tool calls", REPAIR,
            "records with an unknown role", REPAIR,
            "records of no known format",
                    "--map says which columns to read, as in --map prompt=ask --map completion=reply.",
            "records whose turns do not alternate", "`taskgate repair --unsafe-fixes` merges repeated roles.",
            "earlier turns", "--template chatml --per-turn keeps every turn.",
            "system prompts", "--template chatml, or a template with a {system} slot, keeps the system prompt in text.",
            "training on earlier turns", "--per-turn gives each answer an example of its own.",
            "extra fields of turns", "--drop-metadata leaves such fields out without counting them as lost.");

    private record Count(long records, Source first) {
        Count plus(Count later) {
            return new Count(records + later.records, first);
        }
    }

    private final Terminal terminal;
    private final Map<String, Count> losses = new LinkedHashMap<>();
    private final Map<String, Count> skips = new LinkedHashMap<>();
    private final Map<String, Count> encodings = new LinkedHashMap<>();
    private final List<String> problems = new ArrayList<>();
    private long read;
    private long written;
    private long withLoss;
    private long leftOut;
    private long skipped;

    ConvertSummary(Terminal terminal) {
        this.terminal = terminal;
    }

    void add(RecordConverter.Converted converted) {
        Conversion conversion = converted.conversion();
        Count one = new Count(1, converted.source());
        read++;
        written += conversion.records().size();
        conversion.losses().forEach(loss -> losses.merge(loss, one, Count::plus));
        if (conversion.skipped() != null) {
            skips.merge(conversion.skipped(), one, Count::plus);
            skipped++;
        } else if (conversion.records().isEmpty()) {
            leftOut++;
        } else if (!conversion.losses().isEmpty()) {
            withLoss++;
        }
        if (converted.guessedEncoding() != null) {
            encodings.merge(converted.guessedEncoding(), one, Count::plus);
        }
        if (converted.problem() != null && problems.size() < MOST_PROBLEMS) {
            problems.add(place(converted.source()) + ": " + converted.problem());
        }
    }

    boolean hasLosses() {
        return !losses.isEmpty();
    }

    /** Prints the counts by kind and, when nothing may be written, the reason. */
    boolean permitsWriting(String format, boolean allowLoss) {
        encodings.forEach((encoding, count) ->
                terminal.note("warning: not UTF-8, and read as " + encoding + ": " + describe(count)));
        problems.forEach(terminal::note);
        if (hasLosses()) {
            terminal.note(
                    allowLoss && written > 0 ? "Lost in " + format + ":" : "Converting to " + format + " would lose:");
            losses.forEach((loss, count) -> terminal.note("  " + loss + ": " + describe(count)));
            losses.keySet().stream()
                    .map(HINTS::get)
                    .filter(Objects::nonNull)
                    .distinct()
                    .forEach(hint -> terminal.note("hint: " + hint));
        }
        skips.forEach((reason, count) -> terminal.note("Skipped " + reason + ": " + describe(count)));
        if (written == 0) {
            terminal.note("Nothing was written: " + Texts.count(read, "record") + " read, and none fits " + format + "."
                    + (hasLosses() && !allowLoss ? " --allow-loss would leave nothing to write." : ""));
            return false;
        }
        if (hasLosses() && !allowLoss) {
            terminal.note("Nothing was written. --allow-loss writes " + Texts.count(written, "record") + " from the "
                    + Texts.number(read) + " read" + details() + ".");
            return false;
        }
        return true;
    }

    void printWritten(String format, Path out) {
        String line = "Read " + Texts.count(read, "record") + ", wrote " + Texts.number(written) + " as " + format;
        if (ConvertOutput.isStandard(out)) {
            terminal.note(line + details() + ".");
        } else {
            terminal.println(Terminal.plain(line + " to " + out + details() + "."));
        }
    }

    private String details() {
        String counts = Stream.of(
                        Map.entry(withLoss, "with losses"),
                        Map.entry(leftOut, "left out"),
                        Map.entry(skipped, "skipped"))
                .filter(count -> count.getKey() > 0)
                .map(count -> Texts.number(count.getKey()) + " " + count.getValue())
                .collect(joining(", "));
        return counts.isEmpty() ? "" : " (" + counts + ")";
    }

    private static String describe(Count count) {
        return Texts.count(count.records(), "record") + ", first at " + place(count.first());
    }

    static String place(Source source) {
        return source.file() + ":" + source.line();
    }
}
