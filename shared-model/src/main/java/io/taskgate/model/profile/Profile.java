package io.taskgate.model.profile;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.Hashing;
import io.taskgate.model.json.Json;
import io.taskgate.model.record.Field;
import io.taskgate.model.tokens.Tokenizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A profile with everything it inherits merged in. The validator checks its rules' names and parameters. */
public final class Profile {
    static final List<String> KEYS = List.of(
            "version",
            "description",
            "extends",
            "choose",
            "roles",
            "task",
            "regeneration",
            "prompts",
            "labels",
            "audit",
            "rules",
            "unsafe_fixes",
            "max_repair_passes",
            "max_attempts",
            "max_tokens",
            "tokenizer");

    /** Sends records that have all these fields to another profile. */
    public record Choice(List<String> fields, Profile profile) {}

    /** The fields that play a part when a model writes a task again. A part that no field plays has an empty name. */
    public record Regeneration(String id, String model, String date, String summary, List<String> rewritten) {
        static Regeneration from(Setting section) {
            section.allowOnly(List.of("id", "model", "date", "summary", "rewritten"), "key");
            return new Regeneration(
                    section.get("id").textOr(""),
                    section.get("model").textOr(""),
                    section.get("date").textOr(""),
                    section.get("summary").textOr(""),
                    section.get("rewritten").texts());
        }
    }

    private final String name;
    private final String yaml;
    private final Setting settings;
    private final List<Choice> choices;
    private final boolean allUnsafeFixes;
    private final String hash;
    private final Roles roles;
    private final @Nullable TaskShape task;
    private final Regeneration regeneration;
    private final PromptTemplates prompts;
    private final LabelFields labels;
    private final AuditSettings audit;
    private final int maxRepairPasses;
    private final int maxAttempts;
    private final int maxTokens;
    private final Tokenizer tokenizer;

    Profile(String name, String yaml, Setting settings, List<Choice> choices, boolean allUnsafeFixes) {
        this.name = name;
        this.yaml = yaml;
        this.settings = settings;
        this.choices = choices;
        this.allUnsafeFixes = allUnsafeFixes;
        this.hash = Hashing.shortHex(Json.write(settings.toJson()) + (allUnsafeFixes ? " with unsafe fixes" : ""));
        this.roles = Roles.from(settings.get("roles"));
        this.task = settings.get("task").isPresent() ? TaskShape.from(settings.get("task")) : null;
        this.regeneration = Regeneration.from(settings.get("regeneration"));
        this.prompts = new PromptTemplates(settings.get("prompts"), task != null);
        this.labels = new LabelFields(settings.get("labels"));
        this.audit = AuditSettings.from(settings.get("audit"));
        this.maxRepairPasses = settings.get("max_repair_passes").numberOr(0, 5);
        this.maxAttempts = settings.get("max_attempts").numberOr(0, 3);
        this.maxTokens = settings.get("max_tokens").numberOr(1, 0);
        Setting named = settings.get("tokenizer");
        this.tokenizer = new Tokenizer(named.isPresent() ? named.oneOf(Tokenizer.NAMES) : Tokenizer.NAMES.get(0));
    }

    public String name() {
        return name;
    }

    public String description() {
        return settings.get("description").textOr("");
    }

    /** The file as it was written, without what it inherits. */
    public String yaml() {
        return yaml;
    }

    /** Changes when any setting does, inherited ones included, and not when only comments or layout do. */
    public String hash() {
        return hash;
    }

    public Roles roles() {
        return roles;
    }

    /** Present when the profile is for coding tasks. */
    public Optional<TaskShape> task() {
        return Optional.ofNullable(task);
    }

    public Regeneration regeneration() {
        return regeneration;
    }

    public PromptTemplates prompts() {
        return prompts;
    }

    public LabelFields labels() {
        return labels;
    }

    public AuditSettings audit() {
        return audit;
    }

    /** Each rule that the profile names, with its {@code severity} and parameters. */
    public Setting rules() {
        return settings.get("rules");
    }

    /** The rules whose unsafe fix the profile itself allows. */
    public List<Setting> unsafeFixes() {
        return settings.get("unsafe_fixes").items();
    }

    public boolean allowsUnsafeFix(String rule) {
        return allUnsafeFixes || settings.get("unsafe_fixes").texts().contains(rule);
    }

    public int maxRepairPasses() {
        return maxRepairPasses;
    }

    public int maxAttempts() {
        return maxAttempts;
    }

    /** Where the trainer cuts a record, when that is known. */
    public OptionalInt maxTokens() {
        return maxTokens == 0 ? OptionalInt.empty() : OptionalInt.of(maxTokens);
    }

    public Tokenizer tokenizer() {
        return tokenizer;
    }

    public List<Choice> choices() {
        return choices;
    }

    /** The profile that applies to a record with the given fields: the first choice that fits, or else this one. */
    public Profile choose(Predicate<List<String>> hasFields) {
        for (Choice choice : choices) {
            if (hasFields.test(choice.fields())) {
                return choice.profile().choose(hasFields);
            }
        }
        return this;
    }

    /** The profile that applies to a parsed record. */
    public Profile chooseFor(JsonNode record) {
        return choose(names -> Field.allIn(record, names));
    }

    public Profile withAllUnsafeFixes() {
        return new Profile(name, yaml, settings, choicesWith(Profile::withAllUnsafeFixes), true);
    }

    /** With one top-level key set as a flag on the command line sets it, also in the profiles that it chooses. */
    public Profile with(String key, String value, String flag) {
        Map<String, Setting> members = new LinkedHashMap<>(settings.members());
        members.put(key, new Setting(key, flag, value, null, null));
        return new Profile(
                name,
                yaml,
                settings.withMembers(members),
                choicesWith(each -> each.with(key, value, flag)),
                allUnsafeFixes);
    }

    private List<Choice> choicesWith(UnaryOperator<Profile> change) {
        return choices.stream()
                .map(choice -> new Choice(choice.fields(), change.apply(choice.profile())))
                .toList();
    }

    Setting settings() {
        return settings;
    }
}
