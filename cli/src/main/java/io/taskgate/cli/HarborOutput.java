package io.taskgate.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.files.HarborFolders;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import io.taskgate.model.record.HarborTask;
import io.taskgate.model.text.Texts;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;

/** A new directory of Harbor tasks' folders. Nothing shows there before {@link #commit()}. */
final class HarborOutput implements Closeable {
    static final String FORMAT = "harbor";

    private final StagedFolder out;
    private final HarborFolders folders;
    private long count;

    HarborOutput(Path out) throws IOException {
        if (ConvertOutput.isStandard(out)
                || (Files.exists(out) && !(Files.isDirectory(out) && PathUtils.isEmptyDirectory(out)))) {
            throw new UserError(
                    "Harbor tasks are written as folders, so --out must name a directory that is new or empty.");
        }
        this.out = new StagedFolder(out);
        this.folders = new HarborFolders(this.out.draft());
    }

    /** {@code place} names the record in an error. */
    void write(ObjectNode record, String place) throws IOException {
        try {
            if (!record.has(HarborTask.NAME)) {
                throw new UserError("Nothing was written, because " + place + " is not a Harbor task.");
            }
            folders.write(record);
            count++;
        } catch (IllegalArgumentException flawed) {
            throw new UserError("Nothing was written, because of " + place + ": " + flawed.getMessage() + ".", flawed);
        }
    }

    /** A file for JSON Lines, which is deleted with whatever else is not committed. */
    Path spool() {
        return out.spool();
    }

    void writeSpooled(String dataset, int maxDepth) throws IOException {
        try (BufferedReader lines = Files.newBufferedReader(spool())) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                write(
                        Json.read(line, maxDepth) instanceof JsonReading.Read read
                                        && read.value() instanceof ObjectNode record
                                ? record
                                : Json.object(),
                        "record " + (count + 1) + " of " + dataset);
            }
        }
    }

    /** Returns what was written, in words. */
    String commit() throws IOException {
        out.commit();
        return Texts.count(count, "Harbor task");
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
