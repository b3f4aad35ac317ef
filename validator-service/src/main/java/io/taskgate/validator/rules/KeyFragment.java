package io.taskgate.validator.rules;

import io.taskgate.model.coding.CodingTurn;
import io.taskgate.model.coding.TurnText;
import io.taskgate.model.report.Remedy;

final class KeyFragment implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("key-fragment", Category.FOLLOWUP_QUALITY)
            .finds(
                    "A piece of JSON syntax at the very start or end of a turn. JSON shown on purpose inside a turn is fine.")
            .why("It was left by whatever cut the turn out of a reply, and the model would learn to write it.")
            .example("[No Thinking] \\\": \\\"Why a queue?", "[No Thinking] Why a queue?")
            .fix("takes the fragment off.")
            .advice("Read the generator's reply with a JSON parser, not by cutting text.")
            .forCodingTasks(settings -> new KeyFragment());

    @Override
    public void check(Subject subject, Findings findings) {
        for (CodingTurn turn : subject.task().turns()) {
            TurnText text = turn.text();
            for (TurnText.Span fragment : text.fragments()) {
                String edge = fragment.end() <= text.bodyStart() ? " starts" : " ends";
                findings.add(
                                Remedy.LOCAL_FIX,
                                turn.content().path(),
                                turn.turn().label() + edge + " with a fragment of JSON syntax")
                        .showing(text.raw(), fragment.start(), fragment.end());
            }
        }
    }
}
