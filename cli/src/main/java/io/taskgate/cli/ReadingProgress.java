package io.taskgate.cli;

import io.taskgate.files.RecordReader;
import io.taskgate.model.text.Texts;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** One line on a terminal that says how far a command has read. It goes by bytes, so no file is read twice. */
final class ReadingProgress {
    private final Terminal terminal;
    private final Pace pace;

    /** Of each file. Where one is a folder or a pipe, they all count the same. */
    private final long[] weights;

    private long total;
    private long finished;
    private long records;
    private int file;

    ReadingProgress(Terminal terminal, List<Path> files, Pace pace) {
        this.pace = pace;
        this.terminal = terminal;
        boolean sized = files.stream().allMatch(Files::isRegularFile);
        this.weights = files.stream()
                .mapToLong(path -> sized ? path.toFile().length() : 1)
                .toArray();
        for (long weight : weights) {
            total += weight;
        }
    }

    void tookRecord(RecordReader reader) {
        records++;
        if (pace.isDue(Pace.REDRAW)) {
            double ofFile = reader.shareRead().orElse(weights.length == 1 ? Pace.UNKNOWN : 0);
            double share = (finished + ofFile * weights[file]) / total;
            terminal.progress(Pace.bar(share) + Texts.count(records, "record") + ", " + pace.rate(records, share));
        }
    }

    void finishedFile() {
        finished += weights[file++];
    }
}
