package io.taskgate.convert;

import io.taskgate.model.text.Names;
import io.taskgate.model.text.Texts;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The record formats that can be written. */
public enum Target {
    /** OpenAI's fine-tuning spelling. */
    MESSAGES("messages"),
    /** Messages as Hugging Face chat templates take them. */
    TRL("trl"),
    SHAREGPT("sharegpt"),
    ALPACA("alpaca"),
    PROMPT_COMPLETION("prompt-completion"),
    TEXT("text"),
    OPENAI_PREFERENCE("openai-preference"),
    TRL_PREFERENCE("trl-preference"),
    SHAREGPT_PREFERENCE("sharegpt-preference"),
    ALPACA_PREFERENCE("alpaca-preference"),
    KTO("kto"),
    SOURCE_BACKED("source-backed"),
    /** Exactly {@code {id, messages}}. Asking for it is consent to leave metadata out. */
    ID_MESSAGES("id-messages"),
    /** The records of a bundle's shard, without the bundle around them. */
    BUNDLE("bundle"),
    RUBRIC("rubric"),
    CODING_TASK("coding-task"),
    /** Each record as it is. */
    SAME("same");

    private static final Map<String, Target> ALIASES =
            Map.of("openai", MESSAGES, "chat", MESSAGES, "dpo", TRL_PREFERENCE, "unpaired", KTO);

    private final String code;

    Target(String code) {
        this.code = code;
    }

    public String code() {
        return code;
    }

    /**
     * By its code or an alias, in any case.
     *
     * @throws IllegalArgumentException with a sentence for the user that suggests a code
     */
    public static Target of(String code) {
        String wanted = Names.normalise(code);
        return Stream.of(values())
                .filter(target -> Names.normalise(target.code).equals(wanted))
                .findFirst()
                .or(() -> Optional.ofNullable(ALIASES.get(wanted)))
                .orElseThrow(() -> new IllegalArgumentException(
                        "There is no format " + Texts.quote(code) + ". " + Names.suggest(code, codes())));
    }

    public static List<String> codes() {
        return Stream.of(values()).map(Target::code).toList();
    }

    /** Whether a result must name the id of its call. */
    boolean needsCallIds() {
        return switch (this) {
            case MESSAGES, OPENAI_PREFERENCE, SOURCE_BACKED, ID_MESSAGES, BUNDLE -> true;
            default -> false;
        };
    }

    /** Whether it can hold a conversation whose answers are learnt. */
    boolean isSupervised() {
        return switch (this) {
            case MESSAGES, TRL, SHAREGPT, ALPACA, PROMPT_COMPLETION, TEXT, SOURCE_BACKED, ID_MESSAGES, BUNDLE -> true;
            default -> false;
        };
    }
}
