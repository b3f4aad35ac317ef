package io.taskgate.validator.rules;

import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.PhraseMatcher;
import io.taskgate.model.text.Texts;
import java.util.List;

final class RefusalBoilerplate implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("refusal-boilerplate", Category.TEXT_QUALITY)
            .warning()
            .finds("A stock refusal or an \"as an AI\" disclaimer in an answer that is learnt.")
            .why("Left in by accident, they teach the model to refuse and hedge.")
            .example("As an AI language model, I cannot bake.", "Bake it for 40 minutes.")
            .advice("Generate the answer again, unless the refusal is what the record is meant to teach.")
            .parameter("phrases", "The phrases, matched as whole words in any case")
            .forAnyProfile(settings -> new RefusalBoilerplate(
                    new PhraseMatcher(settings.get("phrases").texts())));

    private final PhraseMatcher phrases;

    private RefusalBoilerplate(PhraseMatcher phrases) {
        this.phrases = phrases;
    }

    @Override
    public void check(Subject subject, Findings findings) {
        for (Passage passage : subject.learntPassages()) {
            List<PhraseMatcher.Match> matches = phrases.findAll(passage.sketch());
            if (!matches.isEmpty()) {
                PhraseMatcher.Match match = matches.get(0);
                findings.add(
                                Remedy.REGENERATE,
                                passage.path(),
                                passage.place() + " says " + Texts.quote(match.phrase()))
                        .showing(passage.text(), match.start(), match.end());
            }
        }
    }
}
