package io.taskgate.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.gateway.provider.Usage;
import io.taskgate.model.json.Json;
import io.taskgate.model.routing.Scope;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * One attempt of a model on a record, whether this run paid for it or an earlier one.
 *
 * @param cost null when no prices are set, or the provider gave no counts
 * @param problem why the reply could not be used; null when it was
 */
record Regeneration(
        Scope scope,
        Usage usage,
        @Nullable BigDecimal cost,
        @Nullable String problem) {

    ObjectNode toJson() {
        ObjectNode json = Json.object()
                .put("scope", scope.code())
                .put("model", usage.model())
                .put("input_tokens", usage.inputTokens())
                .put("output_tokens", usage.outputTokens())
                .put("cost", cost == null ? null : cost.doubleValue());
        return problem == null ? json : json.put("problem", problem);
    }
}
