package io.taskgate.validator.rules;

import io.taskgate.model.coding.CodingTurn;
import io.taskgate.model.coding.TurnText;
import io.taskgate.model.report.Remedy;
import java.util.List;

final class DoubledTurnPrefix implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("doubled-turn-prefix", Category.FOLLOWUP_QUALITY)
            .finds("A user turn that starts with more than one prefix.")
            .why("No real prompt looks like that, so the switch is learnt less well.")
            .example("[No Thinking] [No Thinking] Why a queue?", "[No Thinking] Why a queue?")
            .fix("leaves one prefix, the right one for the turn.")
            .advice("Add the prefix in one place only, the prompt or the script.")
            .forCodingTasks(settings -> new DoubledTurnPrefix());

    @Override
    public void check(Subject subject, Findings findings) {
        for (CodingTurn turn : subject.task().userTurns()) {
            List<TurnText.Span> prefixes = turn.text().prefixes();
            if (prefixes.size() > 1) {
                String raw = turn.text().raw();
                List<String> kinds = prefixes.stream()
                        .map(span -> raw.substring(span.start(), span.end()))
                        .distinct()
                        .limit(3)
                        .toList();
                String times =
                        kinds.size() > 1 ? "" : prefixes.size() == 2 ? " twice" : " " + prefixes.size() + " times";
                findings.add(
                                Remedy.LOCAL_FIX,
                                turn.content().path(),
                                turn.turn().label() + " starts with " + String.join(" and ", kinds) + times)
                        .showing(raw, prefixes.get(1).start(), prefixes.get(1).end());
            }
        }
    }
}
