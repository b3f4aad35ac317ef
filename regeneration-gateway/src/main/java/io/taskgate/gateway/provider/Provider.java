package io.taskgate.gateway.provider;

import java.util.Locale;
import java.util.Optional;

/** The APIs that Taskgate speaks. */
public enum Provider {
    /** Any compatible server, so it has no default address. */
    OPENAI,
    GEMINI,
    ANTHROPIC;

    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }

    Optional<String> defaultUrl() {
        return switch (this) {
            case OPENAI -> Optional.empty();
            case GEMINI -> Optional.of("https://generativelanguage.googleapis.com");
            case ANTHROPIC -> Optional.of("https://api.anthropic.com");
        };
    }
}
