package io.taskgate.repair.fixes;

import io.taskgate.model.coding.CodingTurn;
import io.taskgate.model.coding.ThinkBlock;
import io.taskgate.model.profile.Markup;
import io.taskgate.model.record.Field;
import io.taskgate.model.record.TaskRecord;

final class EmptyFollowUpReasoning implements Fix {
    @Override
    public String rule() {
        return "follow-up-reasoning";
    }

    @Override
    public void apply(TaskRecord record) {
        Markup markup = record.codingTask().shape().markup();
        for (CodingTurn turn : record.codingTask().followUpAnswers()) {
            Field reasoning = turn.turn().reasoning();
            if (reasoning.isTextOrAbsent()
                    && ThinkBlock.parse(reasoning.text(), markup).isEmpty()) {
                reasoning.set(markup.emptyThink());
            }
            ThinkBlock inContent = ThinkBlock.parse(turn.text().body(), markup);
            if (ThinkBlock.opens(turn.text().body(), markup)
                    && inContent.inner().isEmpty()) {
                turn.content().set(inContent.tail());
            }
        }
    }
}
