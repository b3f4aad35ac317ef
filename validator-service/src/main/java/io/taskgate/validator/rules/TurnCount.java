package io.taskgate.validator.rules;

import io.taskgate.model.record.Field;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;

final class TurnCount implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("turn-count", Category.CONVERSATION_COMPLETENESS)
            .finds("A conversation with more or fewer turns than the profile's `task.turns`.")
            .why("The follow-ups are what teach the model to answer briefly after a long, reasoned answer.")
            .example("user, assistant", "user, assistant, user, assistant, user, assistant")
            .fix("adds empty turns, so that a model writes only the follow-ups and the first answer is kept.")
            .advice("Generate the task again with the right number of turns.")
            .forCodingTasks(settings -> new TurnCount());

    @Override
    public void check(Subject subject, Findings findings) {
        Field list = subject.record().turnList();
        int found = list.value().size();
        int wanted = subject.task().shape().turns();
        if (list.value().isArray() && found != wanted) {
            Remedy remedy = subject.task().canBePadded() ? Remedy.LOCAL_FIX : Remedy.REGENERATE;
            findings.add(remedy, list.path(), "The conversation has " + Texts.count(found, "turn") + ", not " + wanted)
                    .measured(found, wanted);
        }
    }
}
