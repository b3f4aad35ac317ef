package io.taskgate.validator.rules;

import io.taskgate.model.coding.CodingTask;
import io.taskgate.model.coding.CodingTurn;
import io.taskgate.model.report.Remedy;
import java.util.List;

final class Padding implements Rule {
    static final RuleDefinition DEFINITION = Repeats.describe(
                    RuleDefinition.of("padding", Category.RICHNESS_AND_COMPLEXITY))
            .finds(
                    "Text repeated to fill space: a long paragraph several times, a few words over and over in prose, or a long run"
                            + " of blank or identical lines. In code, a block counts only when its copies follow one another.")
            .why("A model that is trained on loops falls into them.")
            .example(
                    "The filter is stable and robust and robust and robust and robust and robust",
                    "The filter is stable for gains below 0.8.")
            .advice("Generate the text again, perhaps with a repetition penalty or a lower length demand.")
            .forCodingTasks(settings -> new Padding(new Repeats(settings)));

    private final Repeats repeats;

    private Padding(Repeats repeats) {
        this.repeats = repeats;
    }

    @Override
    public void check(Subject subject, Findings findings) {
        CodingTask task = subject.task();
        for (CodingTurn turn : task.turns()) {
            if (turn.number() == CodingTask.OPENING_TURNS) {
                subject.reasoningAndAnswer().forEach(passage -> repeats.check(passage, Remedy.REGENERATE, findings));
            } else {
                String text = turn.text().raw().substring(turn.text().bodyStart());
                repeats.check(
                        new Passage(turn.turn().label(), turn.content().path(), text, false),
                        subject.rewriteOf(turn.turn()),
                        findings);
            }
        }
    }

    @Override
    public List<String> requirements() {
        return List.of("Nothing is repeated to fill space: no paragraph, phrase, block of code or run of blank lines.");
    }
}
