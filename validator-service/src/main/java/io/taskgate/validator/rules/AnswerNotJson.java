package io.taskgate.validator.rules;

import io.taskgate.model.coding.FirstAnswer;
import io.taskgate.model.coding.StructuredAnswer;
import io.taskgate.model.report.Remedy;

final class AnswerNotJson implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("answer-not-json", Category.STRUCTURED_ANSWER_FORMAT)
            .finds("Turn 2's `content` is not a string that holds a valid JSON object.")
            .why("The model is being taught to answer in a form that programs can read.")
            .example(
                    "\"content\": \"## Formal Requirements\\n…\"",
                    "\"content\": \"{\\\"formal_requirements\\\": […], …}\"")
            .fix(
                    "rewrites a fenced, loosely written or Markdown answer, or one given as an object, as a string of JSON with the same parts.")
            .advice("Generate the task again; reading this answer would take a guess or lose some of its text.")
            .forCodingTasks(settings -> new AnswerNotJson());

    @Override
    public void check(Subject subject, Findings findings) {
        subject.task().firstAnswer().filter(FirstAnswer::hasAnswer).ifPresent(first -> {
            String path = first.answerField().path();
            if (first.structure() instanceof StructuredAnswer.Unreadable unreadable) {
                findings.add(Remedy.REGENERATE, path, "The answer " + unreadable.problem())
                        .showingStartOf(first.answerText());
            } else if (first.structure() instanceof StructuredAnswer.Parsed parsed && parsed.flaw() != null) {
                findings.add(Remedy.LOCAL_FIX, path, "The answer " + parsed.flaw())
                        .showingStartOf(first.answerText());
            }
        });
    }
}
