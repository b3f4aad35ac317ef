package io.taskgate.model.routing;

import org.jspecify.annotations.Nullable;

/**
 * How far a task has come in one round.
 *
 * @param round counted from 1
 * @param revision 0 for the original, and one more for each return to the validator
 * @param attempts the model's replies so far, usable or not
 * @param repairPasses passes since the original or the model's last usable reply
 * @param repairStalled whether the last of those passes changed nothing
 * @param refusal why the gateway cannot go on, if it said so
 */
public record Progress(
        int round,
        int revision,
        int attempts,
        int repairPasses,
        boolean repairStalled,
        @Nullable Reason refusal) {
    public static final Progress START = new Progress(1, 0, 0, 0, false, null);

    public Progress after(Change change) {
        if (change instanceof Change.Retried) {
            return new Progress(round + 1, 0, 0, 0, false, null);
        }
        int next = revision + 1;
        if (change instanceof Change.Repaired repaired) {
            return new Progress(
                    round, next, attempts, repairPasses + 1, repaired.fixes().isEmpty(), null);
        }
        if (change instanceof Change.Refused refused) {
            return new Progress(round, next, attempts, repairPasses, repairStalled, refused.reason());
        }
        return change instanceof Change.Regenerated
                ? new Progress(round, next, attempts + 1, 0, false, null)
                : new Progress(round, next, attempts + 1, repairPasses, repairStalled, null);
    }
}
