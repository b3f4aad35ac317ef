package io.taskgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.taskgate.files.FileLayout;
import io.taskgate.files.InPlaceRewrite;
import io.taskgate.model.Framing;
import io.taskgate.model.Payload;
import io.taskgate.model.RawRecord;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import io.taskgate.repair.Repairer;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** Rewrites one file with its repaired records. Rejected ones stay as they were, and so does a file with nothing to mend. */
final class InPlaceOutput implements Closeable {
    private final InPlaceRewrite rewrite;
    private final FileLayout.Shape shape;
    private boolean changed;
    private boolean severalTasks;

    InPlaceOutput(Path file, FileLayout layout) throws IOException {
        this.rewrite = InPlaceRewrite.open(file, layout);
        this.shape = layout.shape();
    }

    void write(RepairLoop.Outcome outcome) throws IOException {
        RawRecord original = outcome.original();
        if (outcome.rejection() != null) {
            rewrite.writeRejected(original.payload());
            return;
        }
        boolean wrapped = outcome.fixes().stream().anyMatch(fix -> fix.rule().equals(Repairer.FILE_WRAPPING));
        boolean edited = outcome.fixes().size() > (wrapped ? 1 : 0) || outcome.isRegenerated();
        boolean cannotSplit = wrapped && original.framing() == Framing.PART_OF_JSON_FILE;
        severalTasks |= cannotSplit;
        changed |= edited || (wrapped && !cannotSplit);

        String before = new String(original.payload().bytes(), UTF_8).strip();
        String after = new String(outcome.last().accepted().bytes(), UTF_8);
        if (shape == FileLayout.Shape.JSON_LINES) {
            after = Json.oneLine(after);
        } else if (edited
                && before.contains("\n")
                && Json.read(after, Integer.MAX_VALUE) instanceof JsonReading.Read read) {
            after = Json.writeIndented(read.value());
        }
        boolean isTaskFile = original.framing() == Framing.WHOLE_JSON_FILE
                && outcome.last().profile().task().isPresent();
        rewrite.writeAccepted(Payload.of(after), isTaskFile || before.startsWith("["));
    }

    /** Whether the profile wants one task a file, which a rewrite in place cannot give. */
    boolean holdsSeveralTasks() {
        return severalTasks;
    }

    /** The backup, when the file was changed. */
    Optional<Path> commit() throws IOException {
        return changed ? Optional.of(rewrite.commit()) : Optional.empty();
    }

    @Override
    public void close() throws IOException {
        rewrite.close();
    }
}
