package io.taskgate.files;

import java.util.Locale;
import java.util.Optional;

/** The types of file that records can be written as. */
public enum FileType {
    /** One compact record on each line. */
    JSONL,
    /** One indented array. */
    JSON,
    PARQUET;

    /** The type that a name's extension asks for, in any case. A compressed name such as {@code a.json.gz} has none. */
    public static Optional<FileType> of(String fileName) {
        int dot = fileName.lastIndexOf('.');
        return switch (dot < 0 ? "" : fileName.substring(dot + 1).toLowerCase(Locale.ROOT)) {
            case "jsonl", "ndjson" -> Optional.of(JSONL);
            case "json" -> Optional.of(JSON);
            case "parquet" -> Optional.of(PARQUET);
            default -> Optional.empty();
        };
    }
}
