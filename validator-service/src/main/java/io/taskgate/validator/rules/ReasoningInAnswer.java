package io.taskgate.validator.rules;

import io.taskgate.model.coding.FirstAnswer;
import io.taskgate.model.report.Remedy;

final class ReasoningInAnswer implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("reasoning-in-answer", Category.RICHNESS_AND_COMPLEXITY)
            .finds("A think block at the start of turn 2's `content`, while its `reasoning` is empty.")
            .why("The reasoning would be trained as part of the visible reply.")
            .example(
                    "\"reasoning\": \"\", \"content\": \"<think>…</think>{…}\"",
                    "\"reasoning\": \"<think>…</think>\", \"content\": \"{…}\"")
            .fix("moves the think block from the content to the reasoning.")
            .advice("Keep the think block in the reasoning field.")
            .forCodingTasks(settings -> new ReasoningInAnswer());

    @Override
    public void check(Subject subject, Findings findings) {
        subject.task()
                .firstAnswer()
                .filter(first -> first.placement() == FirstAnswer.Placement.REASONING_IN_ANSWER)
                .ifPresent(first -> findings.add(
                        Remedy.LOCAL_FIX,
                        first.turn().content().path(),
                        "Turn 2's reasoning sits in its content, before the answer"));
    }
}
