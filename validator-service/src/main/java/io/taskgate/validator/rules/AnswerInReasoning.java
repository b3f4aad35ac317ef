package io.taskgate.validator.rules;

import io.taskgate.model.coding.FirstAnswer;
import io.taskgate.model.report.Remedy;

final class AnswerInReasoning implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("answer-in-reasoning", Category.RICHNESS_AND_COMPLEXITY)
            .finds("Text after the think block in turn 2's `reasoning`.")
            .why("The answer would be trained as hidden reasoning, and the visible reply as empty.")
            .example(
                    "\"reasoning\": \"<think>…</think>{…}\", \"content\": \"\"",
                    "\"reasoning\": \"<think>…</think>\", \"content\": \"{…}\"")
            .fix("moves the answer from the reasoning to the content.")
            .advice("Generate the task again: the content holds something else, and repair cannot tell which to keep.")
            .forCodingTasks(settings -> new AnswerInReasoning());

    @Override
    public void check(Subject subject, Findings findings) {
        subject.task().firstAnswer().ifPresent(first -> {
            String path = first.turn().reasoning().path();
            if (first.placement() == FirstAnswer.Placement.ANSWER_IN_REASONING) {
                findings.add(Remedy.LOCAL_FIX, path, "Turn 2's answer sits in its reasoning, after the think block")
                        .showingStartOf(first.think().tail());
            } else if (first.placement() == FirstAnswer.Placement.TEXT_AFTER_REASONING) {
                findings.add(
                                Remedy.REGENERATE,
                                path,
                                "Turn 2's reasoning has text after the think block, and its content is not empty")
                        .showingStartOf(first.think().tail());
            }
        });
    }
}
