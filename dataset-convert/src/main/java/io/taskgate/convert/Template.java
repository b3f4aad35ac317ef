package io.taskgate.convert;

import java.util.Set;

/** Renders an example as the text before its last answer, and the text from there on. */
sealed interface Template permits ChatMlTemplate, SlotTemplate {
    record Rendered(String prompt, String completion) {}

    /** The example has no media, and ends on an answer. */
    Rendered render(Example example, Set<Loss> losses);

    /** Whether earlier turns are part of the prompt. */
    default boolean showsHistory() {
        return false;
    }

    static Template of(String nameOrText) {
        return switch (nameOrText) {
            case "chatml" -> new ChatMlTemplate();
            case "alpaca" -> SlotTemplate.ALPACA;
            default -> SlotTemplate.custom(nameOrText);
        };
    }
}
