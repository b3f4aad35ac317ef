package io.taskgate.validator.rules;

/**
 * A line, a sentence or a paragraph, less the white space at its edges. Two are the same text when their hashes are equal.
 *
 * @param start its offset in the passage
 * @param firstLineEnd the offset at which its first line ends
 * @param length in code points, with one for each line break
 */
record Stretch(long hash, int start, int firstLineEnd, int length) {
    /** With another line below it. */
    Stretch followedBy(Stretch line) {
        long both = Long.rotateLeft(hash * 0x9E3779B97F4A7C15L, 29) + line.hash;
        return new Stretch(both, start, firstLineEnd, length + 1 + line.length);
    }
}
