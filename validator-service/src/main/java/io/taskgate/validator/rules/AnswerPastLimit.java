package io.taskgate.validator.rules;

import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;

final class AnswerPastLimit implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("answer-past-limit", Category.CONVERSATION_COMPLETENESS)
            .finds(
                    "A record whose first trained token lies past `--max-tokens`, or the profile's `max_tokens`. With neither, nothing is counted.")
            .why("The trainer cuts the record at its limit, and learns nothing from what is left.")
            .example("a prompt of 5,000 tokens at a limit of 4,096", "a prompt of 3,000 tokens at that limit")
            .advice("Raise the trainer's limit or shorten the prompt. `taskgate inspect` shows where the cut falls.")
            .forAnyProfile(settings -> new AnswerPastLimit());

    @Override
    public void check(Subject subject, Findings findings) {
        if (subject.overTokenLimit().isEmpty()) {
            return;
        }
        subject.overTokenLimit().stream()
                .filter(TokenCount::losesEveryAnswer)
                .findFirst()
                .ifPresent(count -> findings.add(
                                Remedy.UNFIXABLE,
                                "",
                                "The first answer starts after " + Texts.count(count.beforeAnswer(), "token")
                                        + count.method() + ", so none of it survives the limit of "
                                        + Texts.number(count.limit()))
                        .measured(count.beforeAnswer(), count.limit()));
    }
}
