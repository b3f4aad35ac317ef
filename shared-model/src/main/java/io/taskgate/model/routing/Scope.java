package io.taskgate.model.routing;

import java.util.Locale;

/** How much of a record a model is asked to write again. */
public enum Scope {
    /** One answer or preference candidate, which may be missing so far. */
    ANSWER,
    /** The words of one turn that is not an answer. */
    TURN,
    TOOL_CALL,
    /** Values beside the words of the conversation. */
    FIELDS,
    /** Several of the above, in one call. */
    PARTS,
    /** Every turn after the first answer. */
    FOLLOW_UPS,
    RECORD;

    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }
}
