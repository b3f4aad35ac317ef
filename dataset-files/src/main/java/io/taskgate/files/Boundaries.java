package io.taskgate.files;

import io.taskgate.model.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A digest of how text is divided into records, blind to the white space between them. */
final class Boundaries {
    private long records;
    private long digest;
    private int largest;

    /** Divides a file as {@link RecordReader} would. */
    static Boundaries of(Path file, String name, int largestRecord) throws IOException {
        Boundaries boundaries = new Boundaries();
        try (InputStream in = Files.newInputStream(file);
                Content content = new Content(in, name)) {
            TextInput input = new TextInput(content, new ByteBudget(name, Long.MAX_VALUE));
            int recordBytes = Math.max(largestRecord, Limits.DEFAULT.recordBytes());
            Unwrapper pieces = new Unwrapper(input.text(), name, recordBytes, content::isDamaged);
            for (Piece piece; (piece = pieces.next()) != null; ) {
                boundaries.add(piece.text().bytes());
            }
            content.refuseDamage();
        }
        return boundaries;
    }

    void add(byte[] text) {
        int visible = 0;
        for (byte b : text) {
            visible += (b & 0xFF) > ' ' ? 1 : 0;
        }
        records++;
        digest = digest * 1_000_003 + visible;
        largest = Math.max(largest, text.length);
    }

    long records() {
        return records;
    }

    int largest() {
        return largest;
    }

    /** A lone record is read together with its wrapping, so then only the count is compared. */
    boolean matches(Boundaries other) {
        return records == other.records && (records == 1 || digest == other.digest);
    }
}
