package io.taskgate.gateway;

import io.taskgate.gateway.provider.Reply;
import io.taskgate.gateway.provider.Usage;
import io.taskgate.model.Payload;
import io.taskgate.model.routing.Change;
import org.jspecify.annotations.Nullable;

/** What came of working on an order once. */
public sealed interface Outcome {

    /**
     * The record goes back to the validator.
     *
     * @param text the order's own text, unless the change is {@link Change.Regenerated}
     * @param usage null when no call was made
     */
    record Answered(Change change, Payload text, @Nullable Usage usage) implements Outcome {}

    /** The model is out of reach. No attempt is spent, and the order must be tried again. */
    record Postponed(Reply.Unavailable why) implements Outcome {}
}
