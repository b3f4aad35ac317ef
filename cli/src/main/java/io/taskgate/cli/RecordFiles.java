package io.taskgate.cli;

import static java.util.stream.Collectors.joining;

import io.taskgate.files.RecordReader;
import io.taskgate.files.UnreadableFileException;
import io.taskgate.model.Limits;
import io.taskgate.model.OrderedWork;
import io.taskgate.model.RawRecord;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.record.FileFormats;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Feeds files' records to every core, and hands the results on in input order, in bounded memory. */
final class RecordFiles {
    private final Terminal terminal;
    private final Limits limits;
    private final FileFormats formats;
    private final boolean quiet;
    private boolean showsProgress;
    private long records;
    private boolean anyUnreadable;

    RecordFiles(Terminal terminal, Limits limits, Profile profile, Map<String, String> columns, boolean quiet) {
        this.formats = new FileFormats(profile, columns, limits);
        this.terminal = terminal;
        this.limits = limits;
        this.quiet = quiet;
        this.showsProgress = !quiet && terminal.showsProgress();
    }

    /** For a command that draws a line of its own. */
    void hideProgress() {
        showsProgress = false;
    }

    /** A file that cannot be read is reported, and does not stop the others. */
    <R> void process(List<Path> files, Function<RawRecord, R> work, OrderedWork.Sink<R> sink) throws IOException {
        ReadingProgress progress = showsProgress ? new ReadingProgress(terminal, files, new Pace()) : null;
        try (OrderedWork<RawRecord, R> pipeline = new OrderedWork<>(work, sink)) {
            for (Path file : files) {
                long before = records;
                try (RecordReader reader = open(file)) {
                    feed(reader, pipeline, progress);
                    reader.flaw()
                            .ifPresent(
                                    flaw -> warn(
                                            file + " is not valid JSON as a whole: " + flaw
                                                    + ". Its records were read all the same; `taskgate repair --out DIR` writes them soundly."));
                    if (records == before && files.size() > 1) {
                        warn(file + " holds no records");
                    }
                } catch (UnreadableFileException unreadable) {
                    pipeline.drain();
                    skip(unreadable);
                }
                if (progress != null) {
                    progress.finishedFile();
                }
            }
            pipeline.drain();
        }
    }

    private void feed(RecordReader reader, OrderedWork<RawRecord, ?> pipeline, @Nullable ReadingProgress progress)
            throws IOException {
        for (RawRecord record = reader.next(); record != null; record = reader.next()) {
            records++;
            pipeline.add(formats.tag(record), record.payload());
            if (progress != null) {
                progress.tookRecord(reader);
            }
        }
    }

    private void warn(String message) {
        if (!quiet) {
            terminal.note("warning: " + message);
        }
    }

    RecordReader open(Path file) throws IOException {
        String name = file.toString();
        return name.equals("-")
                ? RecordReader.open(terminal.in(), name, limits)
                : RecordReader.open(file, name, limits, Long.MAX_VALUE);
    }

    void skip(IOException problem) {
        anyUnreadable = true;
        terminal.error(UserError.describe(problem));
    }

    /** Stops the command when there was nothing to work on. */
    void requireRecords(List<Path> paths) {
        if (records == 0) {
            throw new UserError("No records were found in "
                    + paths.stream().map(Path::toString).collect(joining(", ")) + ".");
        }
    }

    int exitStatus(boolean allPassed) {
        return anyUnreadable ? ExitStatus.CANNOT_RUN : allPassed ? ExitStatus.OK : ExitStatus.SOME_FAIL;
    }
}
