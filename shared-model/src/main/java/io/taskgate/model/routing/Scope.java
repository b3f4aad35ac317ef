package io.taskgate.model.routing;

import java.util.Locale;

/** How much of a record a model is asked to write again. */
public enum Scope {
    /** Every turn after the first answer. */
    FOLLOW_UPS,
    RECORD;

    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }
}
