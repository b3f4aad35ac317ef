package io.taskgate.files;

import io.taskgate.files.parquet.ParquetRows;
import io.taskgate.files.parquet.UnreadableParquetException;
import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.RawRecord;
import io.taskgate.model.Source;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file. A row's number stands for its line. */
final class ParquetRecords implements Records {
    private final FileChannel file;
    private final String name;
    private final FileLayout layout;
    private final int recordBytes;
    private final ByteBudget budget;
    private final ParquetRows rows;
    private long records;
    private long charged;

    ParquetRecords(FileChannel file, Content content, Limits limits, ByteBudget budget) throws IOException {
        this.file = file;
        this.name = content.name();
        this.layout = new FileLayout(FileLayout.Shape.PARQUET, content.compression(), 0);
        this.recordBytes = limits.recordBytes();
        this.budget = budget;
        try {
            this.rows = ParquetRows.open(file, recordBytes, this::charge);
        } catch (UnreadableParquetException e) {
            throw new UnreadableFileException(name, e.problem(), e);
        }
    }

    @Override
    public @Nullable RawRecord next() throws IOException {
        try {
            Payload row = rows.next();
            if (row == null) {
                return null;
            }
            records++;
            return new RawRecord(
                    Window.payload(row.bytes(), row.size(), recordBytes), new Source(name, records, records));
        } catch (UnreadableParquetException e) {
            throw new UnreadableFileException(name, e.problem(), e);
        }
    }

    @Override
    public FileLayout layout() {
        return layout;
    }

    @Override
    public OptionalDouble shareRead(long fileBytes) {
        return OptionalDouble.of(Math.min(1, (double) records / Math.max(1, rows.count())));
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    /** Pages and the JSON made of them are the same data, so only the larger total counts. */
    private void charge(long total) throws IOException {
        long more = Math.max(0, total - charged);
        charged += more;
        budget.spend(more);
    }
}
