package io.taskgate.convert;

import org.jspecify.annotations.Nullable;

/**
 * How to convert.
 *
 * @param perTurn one example for each trained turn, with its history; only for supervised targets
 * @param template {@code chatml}, {@code alpaca} or a custom template's text; only for text and prompt-completion
 * @param keepMetadata whether ids and unknown top-level fields are carried over
 */
public record ConvertOptions(boolean perTurn, @Nullable String template, boolean keepMetadata) {
    public static final ConvertOptions DEFAULT = new ConvertOptions(false, null, true);
}
