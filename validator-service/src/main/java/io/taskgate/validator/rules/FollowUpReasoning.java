package io.taskgate.validator.rules;

import io.taskgate.model.coding.CodingTurn;
import io.taskgate.model.coding.ThinkBlock;
import io.taskgate.model.profile.Markup;
import io.taskgate.model.record.Field;
import io.taskgate.model.record.Turn;
import io.taskgate.model.report.Remedy;
import java.util.List;

final class FollowUpReasoning implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of(
                    "follow-up-reasoning", Category.CONVERSATION_COMPLETENESS)
            .finds(
                    "A follow-up answer whose `reasoning` is not exactly an empty think block, or whose content starts with a think block.")
            .why("These turns teach the model to answer without thinking when it is asked to.")
            .example("\"reasoning\": \"<think>Let me see.</think>\"", "\"reasoning\": \"<think></think>\"")
            .fix("writes the empty think block where the reasoning is missing or blank.")
            .advice(
                    "Have a model write the follow-ups again; the answer may lean on reasoning that repair cannot delete.")
            .forCodingTasks(settings -> new FollowUpReasoning(settings.shape().markup()));

    private final Markup markup;

    private FollowUpReasoning(Markup markup) {
        this.markup = markup;
    }

    @Override
    public void check(Subject subject, Findings findings) {
        for (CodingTurn coding : subject.task().followUpAnswers()) {
            Turn turn = coding.turn();
            Field reasoning = turn.reasoning();
            if (reasoning.isTextOrAbsent() && !reasoning.text().equals(markup.emptyThink())) {
                boolean blank = ThinkBlock.parse(reasoning.text(), markup).isEmpty();
                findings.add(
                                blank ? Remedy.LOCAL_FIX : Remedy.REGENERATE_FOLLOW_UPS,
                                reasoning.path(),
                                turn.label() + "'s reasoning "
                                        + (blank ? "is not written as " : "holds text, and should be ")
                                        + markup.emptyThink())
                        .showingStartOf(reasoning.text());
            }
            String body = coding.text().body();
            if (ThinkBlock.opens(body, markup)) {
                boolean blank = ThinkBlock.parse(body, markup).inner().isEmpty();
                findings.add(
                                blank ? Remedy.LOCAL_FIX : Remedy.REGENERATE_FOLLOW_UPS,
                                turn.content().path(),
                                turn.label() + "'s content starts with a think block")
                        .showingStartOf(body);
            }
        }
    }

    @Override
    public List<String> requirements() {
        return List.of("The follow-up answers are direct, with no reasoning before them.");
    }
}
