package io.taskgate.validator.rules;

import io.taskgate.model.record.Field;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;

final class MisspeltKey implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("misspelt-key", Category.JSON_STRUCTURE)
            .finds(
                    "A key of a turn, of the list of turns or of a coding task that differs from the right one only in case or separators.")
            .why("A loader looks keys up exactly, and sees such a field as missing.")
            .example("\"KeyWords\": [\"queue\"]", "\"key_words\": [\"queue\"]")
            .fix("gives the key its right spelling.")
            .advice("Spell the key as the profile does.")
            .forAnyProfile(settings -> new MisspeltKey());

    @Override
    public void check(Subject subject, Findings findings) {
        for (Field field : subject.record().misspeltFields()) {
            findings.add(
                    Remedy.LOCAL_FIX,
                    field.path(),
                    "The key " + Texts.quote(field.key()) + " should be spelt " + field.name());
        }
    }
}
