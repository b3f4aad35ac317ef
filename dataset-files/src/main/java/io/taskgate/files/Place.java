package io.taskgate.files;

/**
 * Where a record starts, and what the records before it suggest about its shape.
 *
 * @param afterLine whether the record before it was a line of its own
 * @param previousKey the {@link Syntax#firstKey} of the last sound record
 */
record Place(long start, long column, boolean startsLine, boolean inArray, boolean afterLine, long previousKey) {

    /** The same place for a record whose JSON starts later, behind some chatter. */
    Place from(long position) {
        return new Place(position, column, startsLine, inArray, afterLine, previousKey);
    }

    /** The place of the first element of the array that starts here. */
    Place firstElement(long position) {
        return new Place(position, column + position - start, false, true, afterLine, previousKey);
    }
}
