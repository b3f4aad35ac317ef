package io.taskgate.validator.rules;

import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.PersonalData;
import io.taskgate.model.text.Secrets;
import java.util.List;

final class PersonalDataFound implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("personal-data", Category.PRIVACY)
            .warning()
            .finds(
                    "An e-mail address, a phone number, a card number or a US social security number in a turn. Reserved samples such as `example.com` do not count.")
            .why("A model can repeat what it was trained on.")
            .example("Write to a real person's address.", "Write to name@example.com.")
            .unsafeFix("puts [REDACTED] in its place.")
            .advice("Check that it is made up, or take it out.")
            .forAnyProfile(settings -> new PersonalDataFound(settings.profile().allowsUnsafeFix("personal-data")));

    private final boolean mayRedact;

    private PersonalDataFound(boolean mayRedact) {
        this.mayRedact = mayRedact;
    }

    @Override
    public void check(Subject subject, Findings findings) {
        for (Passage passage : subject.passages()) {
            List<Secrets.Secret> all = PersonalData.find(passage.sketch());
            if (!all.isEmpty()) {
                Secrets.Secret found = all.get(0);
                findings.add(
                                mayRedact ? Remedy.LOCAL_FIX : Remedy.UNFIXABLE,
                                passage.path(),
                                passage.place() + " holds " + found.kind())
                        .showing(passage.text(), found.start(), found.end());
            }
        }
    }
}
