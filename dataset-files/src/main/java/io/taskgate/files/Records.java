package io.taskgate.files;

import io.taskgate.model.RawRecord;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The records of one input of one type. Closing it releases the input. */
interface Records extends Closeable {

    /** Null at the end. */
    @Nullable
    RawRecord next() throws IOException;

    /** Null while it is not yet known. */
    @Nullable
    FileLayout layout();

    /** See {@link RecordReader#shareRead()}. The size is that of the file as stored, or zero when it has none. */
    default OptionalDouble shareRead(long fileBytes) {
        return OptionalDouble.empty();
    }

    /** See {@link RecordReader#flaw()}. */
    default Optional<String> flaw() {
        return Optional.empty();
    }
}
