package io.taskgate.model;

/** How a record stood in what carried it. Some profiles ask for one task in an array in each {@code .json} file. */
public enum Framing {
    /** A message, or a record of any file not named {@code .json}: a bare object or an array of one. */
    RECORD,
    /** All the text of a {@code .json} file that holds one record, its array or any other wrapping included. */
    WHOLE_JSON_FILE,
    /** One of several records that the reader split out of a {@code .json} file. */
    PART_OF_JSON_FILE,
    /** The raw text of a table's row that has more cells than the header, or a quote that is not closed. */
    BROKEN_ROW
}
