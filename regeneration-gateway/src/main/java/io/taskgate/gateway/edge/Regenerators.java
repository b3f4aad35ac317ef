package io.taskgate.gateway.edge;

import io.taskgate.gateway.Regenerator;
import io.taskgate.gateway.provider.ModelClient;
import org.jspecify.annotations.Nullable;

/** Each job has a regenerator of its own, because its calls are booked to it. */
interface Regenerators {
    Regenerator with(@Nullable ModelClient model);
}
