package io.taskgate.files;

/**
 * Where a record ends.
 *
 * @param next where to read on; only white space and a separating comma lie between the end and this
 * @param sound whether its grammar led to the end, as opposed to its surroundings
 * @param block whether it is laid out over several lines; raw line breaks in its strings do not count
 */
record Extent(long end, long next, boolean sound, boolean block) {}
