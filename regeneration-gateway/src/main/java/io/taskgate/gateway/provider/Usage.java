package io.taskgate.gateway.provider;

/**
 * What one call used. A count that the provider does not give is 0.
 *
 * @param model the model that the response names, or else the one that was asked for
 */
public record Usage(String model, long inputTokens, long outputTokens) {

    /** False when the provider gave no counts, so that the cost is unknown. */
    public boolean isCounted() {
        return inputTokens > 0 || outputTokens > 0;
    }
}
