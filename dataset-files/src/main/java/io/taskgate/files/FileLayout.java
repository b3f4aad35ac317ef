package io.taskgate.files;

/**
 * How a file was laid out. A file that mixes shapes has the shape of most of its records.
 *
 * @param indent the column at which the elements of an array start; 0 for other shapes
 */
public record FileLayout(Shape shape, boolean gzip, int indent) {

    /** How the records stand in the text. */
    public enum Shape {
        /** Elements of one array, or of several arrays one after another. */
        JSON_ARRAY,
        /** One record on each line. A file named {@code .jsonl} or {@code .ndjson} may have only one. */
        JSON_LINES,
        /** Objects one after another that span lines or share them. */
        JOINED_OBJECTS,
        /** A single record, with whatever wraps it. */
        ONE_DOCUMENT
    }
}
