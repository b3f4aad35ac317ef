package io.taskgate.files;

import static io.taskgate.files.Syntax.isBreak;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.taskgate.model.Payload;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;

/**
 * Replaces a file's records, given in order, keeping its layout and compression. The new file is UTF-8 with LF between
 * records. Nothing changes until {@link #commit()}, and closing without it leaves no trace.
 */
public final class InPlaceRewrite implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final Path path;
    private final FileLayout.Shape shape;
    private final String indent;
    private final Replacement replacement;
    private final OutputStream out;
    private final Boundaries written = new Boundaries();
    private boolean finished;
    private boolean refused;

    private InPlaceRewrite(Path path, FileLayout layout, Replacement replacement) throws IOException {
        this.path = path;
        this.shape = layout.shape();
        this.indent = " ".repeat(layout.indent());
        this.replacement = replacement;
        OutputStream file = replacement.output();
        OutputStream compressed = switch (layout.compression()) {
            case NONE -> file;
            case GZIP -> new GZIPOutputStream(file, BUFFER_BYTES);
            case ZSTD -> Unzstd.compressing(file);
        };
        this.out = new BufferedOutputStream(compressed, BUFFER_BYTES);
    }

    /**
     * Starts a temporary file beside the file, or beside its target if the path is a symbolic link.
     *
     * @throws IOException with a sentence for the user, also if the layout is not {@link FileLayout#isJson() JSON}
     */
    public static InPlaceRewrite open(Path path, FileLayout layout) throws IOException {
        if (!layout.isJson()) {
            throw new IOException(path + " is " + layout.shape().description()
                    + ", which cannot be rewritten in place; use --out DIR instead.");
        }
        Replacement replacement = new Replacement(path);
        try {
            return new InPlaceRewrite(path, layout, replacement);
        } catch (IOException | RuntimeException e) {
            replacement.close();
            throw e;
        }
    }

    /**
     * Writes an accepted record.
     *
     * @param object a bare JSON object; for JSON Lines, on one line
     * @param arrayOfOne whether to put it in an array if it is the file's one document; other shapes ignore this
     */
    public void writeAccepted(Payload object, boolean arrayOfOne) throws IOException {
        byte[] bytes = stripped(whole(object));
        if (shape == FileLayout.Shape.JSON_LINES
                && Bytes.find(bytes, 0, bytes.length, '\n', '\r', '\r') < bytes.length) {
            refused = true;
            throw new IllegalArgumentException("An accepted record of JSON Lines must be on one line");
        }
        if (shape == FileLayout.Shape.ONE_DOCUMENT) {
            write(arrayOfOne ? "[" : "", bytes, arrayOfOne ? "]\n" : "\n");
        } else {
            writeAmongOthers(bytes);
        }
    }

    /** Writes a rejected record exactly as the reader gave it. */
    public void writeRejected(Payload original) throws IOException {
        byte[] bytes = whole(original);
        if (shape == FileLayout.Shape.ONE_DOCUMENT) {
            write("", bytes, "");
        } else {
            writeAmongOthers(bytes);
        }
    }

    /**
     * Reads the new file back, and if it splits into the records written, forces it to disk and renames it over the
     * original in one step. If this throws, the original is as it was.
     *
     * @return the untouched original: {@code NAME.bak}, or the first free of {@code NAME.bak.1}, {@code NAME.bak.2}...
     */
    public Path commit() throws IOException {
        requireUsable();
        finished = true;
        if (shape == FileLayout.Shape.JSON_ARRAY) {
            out.write((written.records() == 0 ? "[]\n" : "\n]\n").getBytes(UTF_8));
        }
        out.close();
        if (!written.matches(Boundaries.of(replacement.temporary(), path.toString(), written.largest()))) {
            throw new IOException(path + " was left as it is, because its broken records would run together with"
                    + " their neighbours if it were rewritten; write the results to another place instead.");
        }
        return replacement.commit();
    }

    @Override
    public void close() throws IOException {
        finished = true;
        try (replacement) {
            out.close();
        }
    }

    private void writeAmongOthers(byte[] bytes) throws IOException {
        if (shape == FileLayout.Shape.JSON_ARRAY) {
            write((written.records() == 0 ? "[\n" : ",\n") + indent, bytes, "");
        } else {
            write("", bytes, bytes.length > 0 && isBreak(bytes[bytes.length - 1]) ? "" : "\n");
        }
    }

    private void write(String before, byte[] bytes, String after) throws IOException {
        out.write(before.getBytes(UTF_8));
        out.write(bytes);
        out.write(after.getBytes(UTF_8));
        written.add(bytes);
    }

    private byte[] whole(Payload payload) throws IOException {
        requireUsable();
        if (payload.isCut()) {
            refused = true;
            throw new IOException(String.format(
                    Locale.ROOT,
                    "%s cannot be rewritten in place, because record %d is too large to hold (%,d bytes)"
                            + " and most of it would be lost.",
                    path,
                    written.records() + 1,
                    payload.size()));
        }
        return payload.bytes();
    }

    private void requireUsable() {
        if (finished || refused) {
            throw new IllegalStateException("The rewrite of " + path + (refused ? " lacks a record" : " is over"));
        }
    }

    private static byte[] stripped(byte[] bytes) {
        int from = 0;
        int to = bytes.length;
        while (from < to && Syntax.isWhite(bytes[from])) {
            from++;
        }
        while (from < to && Syntax.isWhite(bytes[to - 1])) {
            to--;
        }
        return to - from == bytes.length ? bytes : Arrays.copyOfRange(bytes, from, to);
    }
}
