package io.taskgate.model.report;

import org.jspecify.annotations.Nullable;

/**
 * One thing wrong with a record.
 *
 * @param issue what is wrong, in a sentence
 * @param path the JSON pointer of the place in the record; empty for the record as a whole
 * @param line the line of that place in the file
 * @param help what to do about it
 */
public record Finding(
        String rule,
        String category,
        Remedy remedy,
        String issue,
        String path,
        long line,
        @Nullable Long measured,
        @Nullable Long limit,
        @Nullable Excerpt excerpt,
        String help) {

    public boolean isError() {
        return remedy != Remedy.WARNING;
    }
}
