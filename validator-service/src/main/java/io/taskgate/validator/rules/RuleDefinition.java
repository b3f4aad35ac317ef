package io.taskgate.validator.rules;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A rule's identity and documentation, and the way to set it up for a profile. */
public final class RuleDefinition {

    /** Which profiles can use a rule. */
    public enum Use {
        /** Part of reading a record, so no profile can turn it off. */
        ALWAYS,
        ANY_PROFILE,
        /** Only profiles with a {@code task} section. */
        CODING_TASKS
    }

    private final String id;
    private final Category category;
    private final RuleDoc doc;
    private final Use use;
    private final boolean warnsByDefault;
    private final boolean inPlainChat;
    private final @Nullable Function<RuleSettings, Rule> factory;

    private RuleDefinition(Builder parts, Use use, @Nullable Function<RuleSettings, Rule> factory) {
        this.id = parts.id;
        this.category = parts.category;
        this.doc = new RuleDoc(
                parts.finds,
                parts.why,
                parts.bad,
                parts.good,
                parts.fix,
                parts.unsafeFix,
                parts.advice,
                Collections.unmodifiableMap(parts.parameters));
        this.use = use;
        this.warnsByDefault = parts.warnsByDefault;
        this.inPlainChat = parts.inPlainChat;
        this.factory = factory;
    }

    static Builder of(String id, Category category) {
        return new Builder(id, category);
    }

    public String id() {
        return id;
    }

    public Category category() {
        return category;
    }

    public RuleDoc doc() {
        return doc;
    }

    public Use use() {
        return use;
    }

    public boolean warnsByDefault() {
        return warnsByDefault;
    }

    boolean mayBeInPlainChat() {
        return inPlainChat;
    }

    /** Null for a rule that the engine applies itself, because it needs more than the parsed record. */
    @Nullable
    Rule create(RuleSettings settings) {
        return factory == null ? null : factory.apply(settings);
    }

    static final class Builder {
        private final String id;
        private final Category category;
        private final Map<String, String> parameters = new LinkedHashMap<>();
        private String finds = "";
        private String why = "";
        private String bad = "";
        private String good = "";
        private String advice = "";
        private @Nullable String fix;
        private boolean unsafeFix;
        private boolean warnsByDefault;
        private boolean inPlainChat = true;

        private Builder(String id, Category category) {
            this.id = id;
            this.category = category;
        }

        Builder finds(String text) {
            finds = text;
            return this;
        }

        Builder why(String text) {
            why = text;
            return this;
        }

        Builder example(String badExample, String goodExample) {
            bad = badExample;
            good = goodExample;
            return this;
        }

        Builder advice(String text) {
            advice = text;
            return this;
        }

        Builder fix(String text) {
            fix = text;
            return this;
        }

        Builder unsafeFix(String text) {
            unsafeFix = true;
            return fix(text);
        }

        Builder parameter(String name, String meaning) {
            parameters.put(name, meaning);
            return this;
        }

        Builder warning() {
            warnsByDefault = true;
            return this;
        }

        /** Its fault is in something that a {@linkplain Subject#isPlainChat plain chat} does not have. */
        Builder neverInPlainChat() {
            inPlainChat = false;
            return this;
        }

        RuleDefinition forCodingTasks(Function<RuleSettings, Rule> factory) {
            return new RuleDefinition(this, Use.CODING_TASKS, factory);
        }

        RuleDefinition forAnyProfile(Function<RuleSettings, Rule> factory) {
            return new RuleDefinition(this, Use.ANY_PROFILE, factory);
        }

        RuleDefinition appliedByEngine(Use use) {
            return new RuleDefinition(this, use, null);
        }
    }
}
