package io.taskgate.validator.rules;

import static java.util.Objects.requireNonNull;

import io.taskgate.model.Source;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.ProfileException;
import io.taskgate.model.profile.Setting;
import io.taskgate.model.report.Finding;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.report.Threshold;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The rules that one profile turns on, set up with its parameters. Thread-safe. */
public final class RuleSet {
    private static final String SEVERITY = "severity";

    private record Running(RuleDefinition definition, boolean warning, Rule rule) {}

    private final Map<RuleDefinition, Boolean> warningByRule = new LinkedHashMap<>();

    /** Without those that the engine applies itself. */
    private final List<Running> running = new ArrayList<>();

    private final List<Running> forPlainChats;
    private final List<String> categories;
    private final List<Threshold> thresholds;

    /** Throws {@link ProfileException} for a rule, parameter or value that makes no sense. */
    public RuleSet(Profile profile) {
        profile.rules().allowOnly(Rules.all().stream().map(RuleDefinition::id).toList(), "rule");
        List<String> withUnsafeFix = Rules.all().stream()
                .filter(rule -> rule.doc().unsafeFix())
                .map(RuleDefinition::id)
                .toList();
        profile.unsafeFixes().forEach(rule -> rule.oneOf(withUnsafeFix));
        for (RuleDefinition definition : Rules.all()) {
            Setting setting = profile.rules().get(definition.id());
            if (setting.isPresent()) {
                turnOn(definition, setting, profile);
            }
        }
        forPlainChats = running.stream()
                .filter(on -> on.definition().mayBeInPlainChat())
                .toList();
        thresholds =
                running.stream().flatMap(on -> on.rule().thresholds().stream()).toList();
        categories = Stream.concat(
                        Stream.of(Category.JSON_STRUCTURE),
                        warningByRule.keySet().stream().map(RuleDefinition::category))
                .distinct()
                .sorted()
                .map(Category::code)
                .toList();
    }

    private void turnOn(RuleDefinition definition, Setting setting, Profile profile) {
        if (definition.use() == RuleDefinition.Use.ALWAYS) {
            throw setting.problem(definition.id() + " is part of reading a record, so a profile cannot change it");
        }
        setting.allowOnly(
                Stream.concat(Stream.of(SEVERITY), definition.doc().parameters().keySet().stream())
                        .toList(),
                "parameter");
        String severity = setting.get(SEVERITY).isPresent()
                ? setting.get(SEVERITY).oneOf(List.of("error", "warning", "off"))
                : definition.warnsByDefault() ? "warning" : "error";
        if (severity.equals("off")) {
            return;
        }
        if (definition.use() == RuleDefinition.Use.CODING_TASKS
                && profile.task().isEmpty()) {
            throw setting.problem(definition.id() + " is for coding tasks; add `extends: coding-task`");
        }
        Rule rule;
        try {
            rule = definition.create(new RuleSettings(setting, profile));
        } catch (ProfileException unusable) {
            throw new ProfileException(
                    unusable.getMessage() + " (rule " + definition.id() + " of the profile " + profile.name() + ")");
        }
        warningByRule.put(definition, severity.equals("warning"));
        if (rule != null) {
            running.add(new Running(definition, severity.equals("warning"), rule));
        }
    }

    public void check(Subject subject, Findings findings) {
        for (Running on : subject.isPlainChat() ? forPlainChats : running) {
            on.rule().check(subject, findings.from(on.definition(), on.warning()));
        }
    }

    public void checkUnreadable(String source, Findings findings) {
        for (Running on : running) {
            on.rule().checkUnreadable(source, findings.from(on.definition(), on.warning()));
        }
    }

    public List<String> categories() {
        return categories;
    }

    public List<Threshold> thresholds() {
        return thresholds;
    }

    /** Each rule that is on, and whether it only warns. Those that are always on are left out. */
    public Map<RuleDefinition, Boolean> warningByRule() {
        return new LinkedHashMap<>(warningByRule);
    }

    /** What all the rules ask of a record, as instructions to a model. */
    public List<String> requirements() {
        return running.stream().flatMap(on -> on.rule().requirements().stream()).toList();
    }

    public boolean findsDuplicates() {
        return warningByRule.containsKey(Duplicate.DEFINITION);
    }

    /** The finding for a record that repeats {@code first}, which names a place or a task. */
    public Finding duplicate(String first, Source source) {
        boolean warning = requireNonNull(warningByRule.get(Duplicate.DEFINITION));
        Findings findings = new Findings();
        findings.from(Duplicate.DEFINITION, warning).add(Remedy.UNFIXABLE, "", "The same conversation as " + first);
        return findings.toList("", source).get(0);
    }
}
