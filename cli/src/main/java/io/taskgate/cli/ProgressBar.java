package io.taskgate.cli;

import io.taskgate.files.RecordReader;
import io.taskgate.model.text.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** One line on a terminal that says how far {@code repair --regenerate} has come. Elsewhere it does nothing. */
final class ProgressBar {
    private static final int WIDTH = 10;
    private static final long REDRAW_NANOS = 100_000_000;

    private final Terminal terminal;
    private final Spending spending;
    private long total;
    private long accepted;
    private long rejected;
    private long started;
    private long drawn;

    ProgressBar(Terminal terminal, Spending spending) {
        this.terminal = terminal;
        this.spending = spending;
    }

    void begin(RecordFiles files, List<Path> paths) {
        boolean canReadTwice = paths.stream().allMatch(path -> Files.isRegularFile(path) || Files.isDirectory(path));
        total = terminal.showsProgress() && canReadTwice
                ? paths.stream().mapToLong(path -> count(files, path)).sum()
                : 0;
        accepted = 0;
        rejected = 0;
        started = System.nanoTime();
        drawn = started - REDRAW_NANOS;
    }

    void add(boolean isAccepted) {
        accepted += isAccepted ? 1 : 0;
        rejected += isAccepted ? 0 : 1;
        draw();
    }

    void draw() {
        long now = System.nanoTime();
        if (!terminal.showsProgress() || now - drawn < REDRAW_NANOS) {
            return;
        }
        drawn = now;
        long done = accepted + rejected;
        int filled = total == 0 ? 0 : (int) Math.min(WIDTH, done * WIDTH / total);
        String place = total == 0
                ? done + " done"
                : "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + done + "/" + total;
        terminal.progress(place + " " + accepted + " accepted, " + rejected + " rejected, "
                + Texts.count(spending.calls(), "call")
                + spending.cost().map(cost -> ", cost " + Spending.amount(cost)).orElse("")
                + String.format(Locale.ROOT, ", %.1f/s", done * 1e9 / Math.max(1, now - started)));
    }

    private static long count(RecordFiles files, Path path) {
        long count = 0;
        try (RecordReader reader = files.open(path)) {
            while (reader.next() != null) {
                count++;
            }
        } catch (IOException reportedWhenItIsProcessed) {
            return count;
        }
        return count;
    }
}
