package io.taskgate.validator.rules;

import io.taskgate.model.report.Remedy;

final class LoopingText implements Rule {
    static final RuleDefinition DEFINITION = Repeats.describe(RuleDefinition.of("looping-text", Category.TEXT_QUALITY))
            .warning()
            .finds("An answer that is learnt and that loops, by the same measures as `padding`.")
            .why("A model that is trained on loops falls into them.")
            .example("It is very very very very very good.", "It is very good.")
            .advice("Generate the answer again, perhaps with a repetition penalty.")
            .forAnyProfile(settings -> new LoopingText(new Repeats(settings)));

    private final Repeats repeats;

    private LoopingText(Repeats repeats) {
        this.repeats = repeats;
    }

    @Override
    public void check(Subject subject, Findings findings) {
        for (Passage passage : subject.learntPassages()) {
            repeats.check(passage, Remedy.REGENERATE, findings);
        }
    }
}
