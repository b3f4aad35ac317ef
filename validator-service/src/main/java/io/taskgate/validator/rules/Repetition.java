package io.taskgate.validator.rules;

/**
 * Padding that was found in a text.
 *
 * @param description worded to follow the name of the text
 * @param allowed the most copies that are not padding
 */
record Repetition(String description, int count, int allowed, int start, int end) {}
