package io.taskgate.model;

/** The most that one record may be. Past either limit it is rejected unread. */
public record Limits(int recordBytes, int nestingDepth) {
    public static final Limits DEFAULT = new Limits(8 << 20, 200);
}
