package io.taskgate.gateway.provider;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

/** What a call is taken to use until its reply says. It errs on the high side. */
public record Estimate(long inputTokens, long outputTokens) {
    /** English takes about four bytes a token, and code and Chinese about three. */
    private static final int BYTES_PER_TOKEN = 3;

    private static final int OUTPUT_WITHOUT_LIMIT = 4096;

    public static Estimate of(String prompt, ModelSettings settings) {
        return new Estimate(
                prompt.getBytes(UTF_8).length / BYTES_PER_TOKEN + 1L,
                requireNonNullElse(settings.maxTokens(), OUTPUT_WITHOUT_LIMIT));
    }
}
