package io.taskgate.convert;

/** Gives up on a record. It is an expected outcome on a per-record path, so it has no stack trace. */
final class CannotHold extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Loss loss;

    CannotHold(Loss loss) {
        super(loss.phrase(), null, false, false);
        this.loss = loss;
    }

    Loss loss() {
        return loss;
    }
}
