package io.taskgate.authoring.plan;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import io.taskgate.authoring.model.Call;
import io.taskgate.model.text.Texts;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the full run is likely to use. A figure that cannot be known is null, never zero.
 *
 * @param basis a sentence on where the figures come from
 */
@JsonNaming(SnakeCaseStrategy.class)
public record CostEstimate(
        @Nullable Long calls,
        @Nullable Long inputTokens,
        @Nullable Long outputTokens,
        @Nullable BigDecimal costUsd,
        String basis) {
    private static final int DECIMALS = 4;

    /** Scales the preview's writing and judging, failed tries included, from its accepted items to the whole size. */
    public static CostEstimate of(List<Call> preview, int itemsAccepted, int size) {
        List<Call> calls =
                preview.stream().filter(call -> call.stage().growsWithSize()).toList();
        if (itemsAccepted < 1 || calls.isEmpty()) {
            return new CostEstimate(null, null, null, null, "No task has been accepted to estimate from.");
        }
        double scale = (double) size / itemsAccepted;
        boolean counted = calls.stream().allMatch(call -> call.inputTokens() > 0 || call.outputTokens() > 0);
        BigDecimal cost = Call.costOf(calls);
        String unknown = counted
                ? " The cost is unknown, because the model's prices are not set."
                : " The cost is unknown, because the provider did not count tokens.";
        return new CostEstimate(
                Math.round(calls.size() * scale),
                counted ? Math.round(calls.stream().mapToLong(Call::inputTokens).sum() * scale) : null,
                counted
                        ? Math.round(
                                calls.stream().mapToLong(Call::outputTokens).sum() * scale)
                        : null,
                cost == null
                        ? null
                        : cost.multiply(BigDecimal.valueOf(size))
                                .divide(BigDecimal.valueOf(itemsAccepted), DECIMALS, RoundingMode.UP),
                "Scaled to " + Texts.count(size, "task") + " from the " + Texts.count(calls.size(), "call")
                        + " that gave " + Texts.count(itemsAccepted, "task")
                        + " for the preview. Regeneration by the gates is not included."
                        + (cost == null ? unknown : ""));
    }
}
