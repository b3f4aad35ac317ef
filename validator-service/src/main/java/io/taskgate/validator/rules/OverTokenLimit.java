package io.taskgate.validator.rules;

import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;
import java.util.Comparator;
import java.util.List;

final class OverTokenLimit implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("over-token-limit", Category.CONVERSATION_COMPLETENESS)
            .warning()
            .finds(
                    "A record longer than `--max-tokens`, or the profile's `max_tokens`, of which some answer would still be learnt.")
            .why("An answer that is cut has no end token, so the model learns not to stop.")
            .example("5,000 tokens at a limit of 4,096", "4,000 tokens at that limit")
            .advice("Raise the trainer's limit, or leave the record out.")
            .forAnyProfile(settings -> new OverTokenLimit());

    @Override
    public void check(Subject subject, Findings findings) {
        List<TokenCount> over = subject.overTokenLimit();
        if (!over.isEmpty() && over.stream().noneMatch(TokenCount::losesEveryAnswer)) {
            over.stream()
                    .max(Comparator.comparingInt(TokenCount::total))
                    .ifPresent(count -> findings.add(
                                    Remedy.UNFIXABLE,
                                    "",
                                    "The record has " + Texts.count(count.total(), "token") + count.method()
                                            + "; the limit is " + Texts.number(count.limit()))
                            .measured(count.total(), count.limit()));
        }
    }
}
