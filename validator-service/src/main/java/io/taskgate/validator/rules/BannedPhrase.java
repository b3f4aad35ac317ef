package io.taskgate.validator.rules;

import static java.util.stream.Collectors.joining;

import io.taskgate.model.profile.Setting;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.PhraseMatcher;
import io.taskgate.model.text.Texts;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

final class BannedPhrase implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("banned-phrase", Category.SELF_CONTAINMENT)
            .finds(
                    "A phrase in turn 2's reasoning or answer that speaks of the generator's prompt or sources: whole words, in any case and spacing.")
            .why("The trained model will have no such document, and learns to cite one all the same.")
            .example("The document says the bus runs at 500 kbit/s.", "The bus runs at 500 kbit/s.")
            .unsafeFix("puts the profile's replacement in the phrase's place.")
            .advice("Generate the task again, telling the model to write as an engineer who knows the facts.")
            .parameter("phrases", "The phrases")
            .parameter("replacements", "A map from a phrase to the words that the unsafe fix puts in its place")
            .forCodingTasks(BannedPhrase::new);

    private final List<String> phrases;
    private final PhraseMatcher matcher;
    private final Set<String> replaceable;

    private BannedPhrase(RuleSettings settings) {
        phrases = settings.get("phrases").texts();
        matcher = new PhraseMatcher(phrases);
        Map<String, Setting> replacements =
                settings.get("replacements").allowOnly(phrases, "phrase").members();
        for (Setting replacement : replacements.values()) {
            if (!matcher.findAll(replacement.text()).isEmpty()) {
                throw replacement.problem(
                        "the replacement " + Texts.quote(replacement.text()) + " holds a banned phrase itself");
            }
        }
        replaceable = settings.profile().allowsUnsafeFix(DEFINITION.id()) ? replacements.keySet() : Set.of();
    }

    @Override
    public void check(Subject subject, Findings findings) {
        Set<String> reported = new HashSet<>();
        for (Passage passage : subject.reasoningAndAnswer()) {
            for (PhraseMatcher.Match match : matcher.findAll(passage.sketch())) {
                if (reported.add(passage.place() + match.phrase())) {
                    Remedy remedy = replaceable.contains(match.phrase()) ? Remedy.LOCAL_FIX : Remedy.REGENERATE;
                    findings.add(remedy, passage.path(), passage.place() + " says " + Texts.quote(match.phrase()))
                            .showing(passage.text(), match.start(), match.end());
                }
            }
        }
    }

    @Override
    public List<String> requirements() {
        return phrases.isEmpty()
                ? List.of()
                : List.of("The reasoning and answer of turn 2 stand on their own, and never use these phrases: "
                        + phrases.stream().map(Texts::quote).collect(joining(", ")) + ".");
    }
}
