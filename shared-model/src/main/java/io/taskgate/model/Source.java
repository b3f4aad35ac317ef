package io.taskgate.model;

/**
 * Where a record came from. Lines and records count from 1.
 *
 * @param file the path as the user gave it, or a Kafka position such as {@code tasks.generated/2@17}
 * @param line the line on which the record starts
 */
public record Source(String file, long line, long record) {

    /** The last part of the path. */
    public String fileName() {
        return file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
    }
}
