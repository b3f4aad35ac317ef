package io.taskgate.cli;

import io.taskgate.files.RecordReader;
import io.taskgate.model.text.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** One line on a terminal that says how far {@code repair --regenerate} has come. Elsewhere it does nothing. */
final class ProgressBar {
    private final Terminal terminal;
    private final Spending spending;
    private long total;
    private long accepted;
    private long rejected;
    private Pace pace = new Pace();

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
        pace = new Pace();
        files.hideProgress();
    }

    void add(boolean isAccepted) {
        accepted += isAccepted ? 1 : 0;
        rejected += isAccepted ? 0 : 1;
        draw();
    }

    void draw() {
        if (!terminal.showsProgress() || !pace.isDue(Pace.REDRAW)) {
            return;
        }
        long done = accepted + rejected;
        double share = total == 0 ? Pace.UNKNOWN : (double) done / total;
        terminal.progress(Pace.bar(share) + done + (total == 0 ? " done" : "/" + total) + " " + accepted + " accepted, "
                + rejected + " rejected, " + Texts.count(spending.calls(), "call")
                + spending.cost().map(cost -> ", cost " + Spending.amount(cost)).orElse("")
                + ", " + pace.rate(done, share));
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
