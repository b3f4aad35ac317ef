package io.taskgate.validator.rules;

import java.util.Locale;

/** The groups in a report's {@code metrics}, in the order in which they are listed. */
public enum Category {
    JSON_STRUCTURE,
    CONVERSATION_COMPLETENESS,
    RICHNESS_AND_COMPLEXITY,
    STRUCTURED_ANSWER_FORMAT,
    COT_STRUCTURE,
    SELF_CONTAINMENT,
    FOLLOWUP_QUALITY,
    TOOL_USE,
    TEXT_QUALITY,
    PREFERENCE,
    MEDIA,
    PRIVACY,
    TRAINER_REQUIREMENTS,
    CUSTOM_CHECKS,
    UNIQUENESS;

    private final String code = name().toLowerCase(Locale.ROOT);

    public String code() {
        return code;
    }
}
