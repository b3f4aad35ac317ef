package io.taskgate.files.parquet;

import io.taskgate.model.Payload;
import io.taskgate.model.text.Texts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.io.ParquetDecodingException;
import org.jspecify.annotations.Nullable;

/** Reads a Parquet file's rows as compact JSON objects, holding one page of each column at a time. */
public final class ParquetRows {

    /** Told the running total of decompressed pages, and that of JSON made. It stops the reading by throwing. */
    public interface Meter {
        void reached(long bytes) throws IOException;
    }

    private final FileChannel file;
    private final List<ColumnDescriptor> descriptors;
    private final Iterator<RowGroup> rowGroups;
    private final List<Column> columns = new ArrayList<>();
    private final Assembly.Part root;
    private final RowText text;
    private final Usage usage;
    private final long count;
    private long leftInGroup;
    private long rows;

    private ParquetRows(FileChannel file, int recordBytes, Meter meter) throws IOException {
        Footer footer = Footer.read(file);
        this.file = file;
        this.descriptors = footer.schema().getColumns();
        this.rowGroups = footer.rowGroups().iterator();
        this.count =
                footer.rowGroups().stream().mapToLong(RowGroup::getNum_rows).sum();
        this.text = new RowText(recordBytes, meter);
        this.usage = new Usage(meter);
        for (ColumnDescriptor descriptor : descriptors) {
            columns.add(new Column(descriptor, footer.marks().mixedNumbers().contains(columns.size())));
        }
        this.root = new Assembly(columns, footer.marks(), text).root(footer.schema());
    }

    /** The file stays the caller's. */
    public static ParquetRows open(FileChannel file, int recordBytes, Meter meter) throws IOException {
        try {
            return new ParquetRows(file, recordBytes, meter);
        } catch (RuntimeException | OutOfMemoryError e) {
            throw corrupt("", e);
        }
    }

    /** How many rows the file says that it has. */
    public long count() {
        return count;
    }

    /** The next row, cut if it is longer than a record may be, or null at the end. */
    public @Nullable Payload next() throws IOException {
        try {
            while (leftInGroup == 0) {
                if (!columns.stream().allMatch(Column::isExhausted)) {
                    throw new ParquetDecodingException("A column has more values than its row group has rows");
                }
                if (!rowGroups.hasNext()) {
                    return null;
                }
                start(rowGroups.next());
            }
            root.read();
            leftInGroup--;
            rows++;
            return text.take();
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        } catch (RuntimeException | OutOfMemoryError e) {
            // The decoders trust the lengths they read, so damage shows as any exception or as one absurd allocation.
            throw corrupt(rows == 0 ? "" : " after row " + Texts.number(rows), e);
        }
    }

    private void start(RowGroup group) {
        usage.releaseAll();
        leftInGroup = group.getNum_rows();
        for (int i = 0; i < columns.size() && leftInGroup != 0; i++) {
            ColumnMetaData chunk = group.getColumns().get(i).getMeta_data();
            if (!chunk.getPath_in_schema()
                    .equals(Arrays.asList(descriptors.get(i).getPath()))) {
                throw new ParquetDecodingException("A row group does not follow the schema");
            }
            columns.get(i).start(new Pages(file, chunk, usage));
        }
    }

    private static IOException corrupt(String where, Throwable cause) {
        String advice = cause instanceof OutOfMemoryError
                ? ", or that has a value too large for Java's heap"
                : "; copy or download it again";
        return new UnreadableParquetException("is a Parquet file that is corrupt" + where + advice, cause);
    }
}
