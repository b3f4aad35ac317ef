package io.taskgate.validator.rules;

import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

final class TemplateSlot implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("template-slot", Category.TEXT_QUALITY)
            .warning()
            .finds("A template's slot that was never filled. Code in backticks or fences does not count.")
            .why("The model learns to write the slot.")
            .example("I am {{name}}.", "I am Heron.")
            .advice("Fill the slots before training.")
            .parameter("patterns", "Regular expressions for a slot, tried at each opening brace or bracket")
            .forAnyProfile(settings -> new TemplateSlot(settings.patterns(0)));

    private final List<Pattern> patterns;

    private TemplateSlot(List<Pattern> patterns) {
        this.patterns = patterns;
    }

    @Override
    public void check(Subject subject, Findings findings) {
        for (Passage passage : subject.passages()) {
            String text = passage.text();
            if (!passage.isCode() && (text.indexOf('{') >= 0 || text.indexOf('[') >= 0)) {
                find(text)
                        .ifPresent(slot -> findings.add(
                                        Remedy.REGENERATE,
                                        passage.path(),
                                        passage.place() + " has the unfilled slot " + Texts.quote(slot.group()))
                                .showing(text, slot.start(), slot.end()));
            }
        }
    }

    /** Backticks come in pairs or threes, so either way an odd count of them means code. */
    private Optional<MatchResult> find(String text) {
        boolean inCode = false;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            inCode ^= c == '`';
            for (int i = 0; !inCode && (c == '{' || c == '[') && i < patterns.size(); i++) {
                Matcher slot = patterns.get(i).matcher(text).region(at, text.length());
                if (slot.lookingAt()) {
                    return Optional.of(slot.toMatchResult());
                }
            }
        }
        return Optional.empty();
    }
}
