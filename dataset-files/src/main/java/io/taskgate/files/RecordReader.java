package io.taskgate.files;

import io.taskgate.model.Framing;
import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.RawRecord;
import io.taskgate.model.Source;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Splits a file of JSON in any layout into raw records, as a stream and in bounded memory. It finds boundaries and
 * decodes, but neither parses nor repairs: a broken record is delivered as it is, and so are the ones after it.
 *
 * <p>A file that holds one record gives all of its text. Not safe for use by several threads.
 */
public final class RecordReader implements Closeable {
    private final TextInput input;
    private final Unwrapper pieces;
    private final RecordDecoder decoder;
    private final String name;
    private final boolean namedJson;
    private long records;
    private boolean ended;

    private RecordReader(TextInput input, String name, Limits limits) throws IOException {
        this.input = input;
        this.pieces = new Unwrapper(input.open(), name, limits.recordBytes(), input::isDamaged);
        this.decoder = new RecordDecoder(limits.recordBytes());
        this.name = name;
        this.namedJson = FileNames.isJson(name);
    }

    /**
     * Takes over the stream, which is closed with the reader or when opening fails. It need not be buffered.
     *
     * @param name the path as the user gave it, an upload's file name, or {@code -}
     * @throws UnreadableFileException if the content is not JSON text, such as a web page or a zip archive
     */
    public static RecordReader open(InputStream in, String name, Limits limits) throws IOException {
        return open(in, name, limits, Long.MAX_VALUE);
    }

    /**
     * The same with a bound on {@link #bytesRead()}. Passing it throws {@link UnreadableFileException} at once, here
     * or in {@link #next()}.
     */
    public static RecordReader open(InputStream in, String name, Limits limits, long maxBytes) throws IOException {
        Closeable opened = in;
        try {
            TextInput input = new TextInput(in, name, maxBytes);
            opened = input;
            return new RecordReader(input, name, limits);
        } catch (IOException | RuntimeException e) {
            try {
                opened.close();
            } catch (IOException closing) {
                e.addSuppressed(closing);
            }
            throw e;
        }
    }

    /**
     * The next record, or null at the end.
     *
     * @throws UnreadableFileException if gzip is corrupt or cut off, after the whole records before the damage
     */
    public @Nullable RawRecord next() throws IOException {
        Piece piece = pieces.next();
        if (piece == null) {
            input.refuseDamage();
            ended = true;
            return null;
        }
        if (input.declaresUnicode() || piece.afterByteOrderMark()) {
            decoder.stopGuessing();
        }
        Source source = new Source(name, piece.line(), ++records);
        Payload guessed = decoder.guess(piece.text());
        return guessed == null
                ? new RawRecord(piece.text(), source, framing(piece), null)
                : new RawRecord(guessed, source, framing(piece), RecordDecoder.GUESS);
    }

    /** The bytes taken from the file so far, after decompression. It runs ahead of the records delivered. */
    public long bytesRead() {
        return input.bytesRead();
    }

    /** How the file was laid out. Valid once {@link #next()} has returned null. */
    public FileLayout layout() {
        if (!ended) {
            throw new IllegalStateException("The layout of " + name + " is known only after its last record");
        }
        return pieces.layout(input.isGzip());
    }

    @Override
    public void close() throws IOException {
        input.close();
    }

    private Framing framing(Piece piece) {
        if (!namedJson) {
            return Framing.RECORD;
        }
        return piece.kind() == Piece.Kind.DOCUMENT ? Framing.WHOLE_JSON_FILE : Framing.PART_OF_JSON_FILE;
    }
}
