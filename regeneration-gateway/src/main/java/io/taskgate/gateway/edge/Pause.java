package io.taskgate.gateway.edge;

import java.time.Instant;
import java.util.Optional;

/** Why no calls are made, for any dataset. */
record Pause(String cause, String why, Instant since) {
    static final String DAILY_CAP = "daily_cap";

    static Optional<Pause> of(ModelStatus status, Holds holds) {
        Holds.Hold day = holds.day();
        if (day != null) {
            return Optional.of(new Pause(
                    DAILY_CAP,
                    "The daily spending cap is reached: " + day.explain("TASKGATE_MODEL_DAILY_CAP")
                            + ". Work resumes at 00:00 UTC",
                    day.since()));
        }
        return status.outage()
                .map(outage ->
                        new Pause(outage.why().cause().code(), outage.why().problem(), outage.since()));
    }
}
