package io.taskgate.validator.rules;

import io.taskgate.model.profile.Setting;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.PhraseMatcher;
import io.taskgate.model.text.Texts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

final class FieldText implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("field-text", Category.CUSTOM_CHECKS)
            .finds("A field that lacks a pattern or phrase which the profile requires, or has one which it bans.")
            .why("House rules, such as a sign-off or a competitor's name, are learnt only when they hold throughout.")
            .example("answer: It is 72.", "answer: It is 72. #### 72")
            .advice("Generate the field again, or correct the profile.")
            .parameter(
                    "checks",
                    "A list of `field` with any of `patterns`, `banned_patterns`, `phrases` and `banned_phrases`. "
                            + FieldSelector.HELP)
            .forAnyProfile(FieldText::new);

    private record Check(
            FieldSelector field,
            List<Pattern> patterns,
            List<Pattern> bannedPatterns,
            Map<String, PhraseMatcher> phrases,
            List<String> bannedPhrases,
            PhraseMatcher banned) {}

    private final List<Check> checks = new ArrayList<>();

    private FieldText(RuleSettings settings) {
        for (Setting check : settings.get("checks").items()) {
            check.allowOnly(List.of("field", "patterns", "banned_patterns", "phrases", "banned_phrases"), "key");
            Function<String, List<Pattern>> patterns = key ->
                    check.get(key).items().stream().map(item -> item.pattern(0)).toList();
            Map<String, PhraseMatcher> phrases = new LinkedHashMap<>();
            check.get("phrases").texts().forEach(phrase -> phrases.put(phrase, new PhraseMatcher(List.of(phrase))));
            List<String> banned = check.get("banned_phrases").texts();
            checks.add(new Check(
                    FieldSelector.of(check),
                    patterns.apply("patterns"),
                    patterns.apply("banned_patterns"),
                    phrases,
                    banned,
                    new PhraseMatcher(banned)));
        }
    }

    @Override
    public void check(Subject subject, Findings findings) {
        checks.forEach(
                check -> check.field().in(subject.record()).forEach(selected -> check(check, selected, findings)));
    }

    private static void check(Check check, FieldSelector.Selected selected, Findings findings) {
        String text = selected.text();
        Function<String, Defect> report =
                issue -> findings.add(Remedy.REGENERATE, selected.path(), selected.label() + " " + issue);
        check.patterns().stream()
                .filter(pattern -> !pattern.matcher(text).find())
                .forEach(pattern -> report.apply("does not match " + pattern).showingStartOf(text));
        check.bannedPatterns().stream()
                .map(pattern -> pattern.matcher(text))
                .filter(Matcher::find)
                .forEach(match -> report.apply("matches " + match.pattern()).showing(text, match.start(), match.end()));
        check.phrases().forEach((phrase, matcher) -> {
            if (matcher.findAll(text).isEmpty()) {
                report.apply("does not say " + Texts.quote(phrase)).showingStartOf(text);
            }
        });
        check.banned().findAll(text).stream()
                .findFirst()
                .ifPresent(match ->
                        report.apply("says " + Texts.quote(match.phrase())).showing(text, match.start(), match.end()));
    }

    @Override
    public List<String> requirements() {
        List<String> demands = new ArrayList<>();
        for (Check check : checks) {
            String field = "The field " + check.field().spelling();
            check.patterns().forEach(pattern -> demands.add(field + " matches the regular expression " + pattern));
            check.bannedPatterns()
                    .forEach(pattern -> demands.add(field + " does not match the regular expression " + pattern));
            check.phrases().keySet().forEach(phrase -> demands.add(field + " says: " + phrase));
            check.bannedPhrases().forEach(phrase -> demands.add(field + " never says: " + phrase));
        }
        return demands;
    }
}
