package io.taskgate.files.parquet;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A Parquet file that is damaged, or that uses something this reader does not have. */
public final class UnreadableParquetException extends IOException {
    private static final long serialVersionUID = 1L;

    private final String problem;

    UnreadableParquetException(String problem, @Nullable Throwable cause) {
        super(problem, cause);
        this.problem = problem;
    }

    UnreadableParquetException(String problem) {
        this(problem, null);
    }

    /** The rest of a sentence that starts with the file's name. */
    public String problem() {
        return problem;
    }
}
