package io.taskgate.gateway.provider;

import io.taskgate.model.text.Texts;
import java.util.Optional;
import java.util.regex.Pattern;

/** A secret that shows itself only in the header that carries it. */
public final class ApiKey {
    static final ApiKey NONE = new ApiKey("");

    private static final String HIDDEN = "[API key]";

    /** Local servers take any key, so people give words such as {@code ollama}, which honest text may hold too. */
    private static final Pattern MERE_WORD = Pattern.compile(".{0,7}|[A-Za-z]{0,15}");

    private final String value;

    ApiKey(String value) {
        this.value = value;
    }

    Optional<String> bearer() {
        return value.isEmpty() ? Optional.empty() : Optional.of("Bearer " + value);
    }

    boolean leaksIn(String text) {
        return !MERE_WORD.matcher(value).matches() && text.contains(value);
    }

    /** Words from outside as a message may show them: without the key, on one line, and short. */
    String presentable(String text) {
        String hidden = leaksIn(text) ? text.replace(value, HIDDEN) : text;
        if (!value.isEmpty()) {
            hidden = hidden.replaceAll("(?<!\\w)" + Pattern.quote(value) + "(?!\\w)", HIDDEN);
        }
        return Texts.abbreviate(hidden.replaceAll("[\\s\\p{Cc}]+", " ").strip(), 400);
    }

    @Override
    public String toString() {
        return HIDDEN;
    }
}
