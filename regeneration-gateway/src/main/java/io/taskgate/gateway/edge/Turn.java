package io.taskgate.gateway.edge;

/** A job's turn at the model, of which only so many run at once. */
interface Turn {

    /** Waits for a slot, unless it has one. False when calls were stopped meanwhile, so that the job must go back to the queue. */
    boolean await() throws InterruptedException;

    /** Frees the slot early, once a crash could no longer repeat the call. */
    void end();
}
