package io.taskgate.faults;

/**
 * How a task ended, according to a topic or to the database.
 *
 * @param result {@code accepted}, the reason for a rejection, or {@code in_progress}
 * @param record the accepted record, and otherwise empty
 */
record Ending(String key, String taskId, String result, String record) {
    static final String ACCEPTED = "accepted";

    boolean isAccepted() {
        return result.equals(ACCEPTED);
    }
}
