package io.taskgate.files;

import io.taskgate.model.Limits;
import io.taskgate.model.RawRecord;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Splits JSON in any layout, a table, Parquet, an archive or a bundle into raw records, as a stream and in bounded
 * memory. The content tells the type, and the name only breaks ties. Nothing is repaired: a broken record is delivered
 * as it is, and so are the ones after it.
 *
 * <p>A JSON file that holds one record gives all of its text. Not safe for use by several threads.
 */
public final class RecordReader implements Closeable {
    private final Records records;
    private final String name;
    private final ByteBudget budget;
    private final long fileBytes;

    private RecordReader(Records records, String name, ByteBudget budget, long fileBytes) {
        this.records = records;
        this.name = name;
        this.budget = budget;
        this.fileBytes = fileBytes;
    }

    /**
     * Takes over the stream, which is closed with the reader or when opening fails. It need not be buffered. Parquet
     * and archives are first copied to temporary files, which closing removes.
     *
     * @param name the path as the user gave it, an upload's file name, or {@code -}
     * @throws UnreadableFileException if the content holds no records, such as a web page or a spreadsheet
     */
    public static RecordReader open(InputStream in, String name, Limits limits) throws IOException {
        return open(in, name, limits, Long.MAX_VALUE);
    }

    /**
     * The same with a bound on {@link #bytesRead()} and on each temporary file. Passing it throws {@link
     * UnreadableFileException} at once, here or in {@link #next()}.
     */
    public static RecordReader open(InputStream in, String name, Limits limits, long maxBytes) throws IOException {
        ByteBudget budget = new ByteBudget(name, maxBytes);
        return new RecordReader(new Opener(limits, budget, Spool.systemDirectory()).stream(in, name), name, budget, 0);
    }

    /** The same for a file, a pipe, or a bundle's folder or {@code metadata.json}. */
    public static RecordReader open(Path path, String name, Limits limits, long maxBytes) throws IOException {
        return open(path, name, limits, maxBytes, Spool.systemDirectory());
    }

    /** The same with temporary files in a given directory, which must exist. */
    public static RecordReader open(Path path, String name, Limits limits, long maxBytes, Path spools)
            throws IOException {
        ByteBudget budget = new ByteBudget(name, maxBytes);
        long fileBytes = Files.isRegularFile(path) ? path.toFile().length() : 0;
        return new RecordReader(new Opener(limits, budget, spools).path(path, name), name, budget, fileBytes);
    }

    /**
     * The next record, or null at the end.
     *
     * @throws UnreadableFileException if the file is corrupt or cut off, after the whole records before the damage;
     *     for a member of an archive or a bundle, after the records of all the others
     */
    public @Nullable RawRecord next() throws IOException {
        return records.next();
    }

    /**
     * The bytes of data taken so far, after decompression; Parquet rows count as their JSON if that is larger. It runs
     * ahead of the records delivered.
     */
    public long bytesRead() {
        return budget.count();
    }

    /** Roughly how much of the file has been read, from 0 to 1. Empty for a pipe, an archive or a folder. */
    public OptionalDouble shareRead() {
        return records.shareRead(fileBytes);
    }

    /** How the file was laid out. For JSON it is known once {@link #next()} has returned null, otherwise at once. */
    public FileLayout layout() {
        FileLayout layout = records.layout();
        if (layout == null) {
            throw new IllegalStateException("The layout of " + name + " is known only after its last record");
        }
        return layout;
    }

    /** A fault between the records of a JSON file, which a stricter loader will stop at. Known after the last record. */
    public Optional<String> flaw() {
        return records.flaw();
    }

    @Override
    public void close() throws IOException {
        records.close();
    }
}
