package io.taskgate.validator.rules;

import io.taskgate.model.coding.CodingTurn;
import java.util.List;
import java.util.regex.Pattern;

final class PlaceholderTurn implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("placeholder-turn", Category.CONVERSATION_COMPLETENESS)
            .finds("A turn that is only a stand-in for real content.")
            .why("Padding scripts add such turns to pass a count, and the model learns the filler.")
            .example("Response 1.", "The timer is monotonic, so a change of the wall clock cannot refill the bucket.")
            .advice("Have a model write the turn.")
            .parameter(
                    "patterns",
                    "Regular expressions, each matched in any case against the whole of a turn less its prefix")
            .forCodingTasks(PlaceholderTurn::new);

    private final List<Pattern> patterns;

    private PlaceholderTurn(RuleSettings settings) {
        patterns = settings.patterns(Pattern.CASE_INSENSITIVE | Pattern.DOTALL | Pattern.UNICODE_CHARACTER_CLASS);
    }

    @Override
    public void check(Subject subject, Findings findings) {
        for (CodingTurn turn : subject.task().turns()) {
            String body = turn.text().body();
            if (!body.isEmpty() && isPlaceholder(body)) {
                findings.add(
                                subject.rewriteOf(turn.turn()),
                                turn.content().path(),
                                turn.turn().label() + " is a placeholder")
                        .showingStartOf(body);
            }
        }
    }

    private boolean isPlaceholder(String body) {
        for (Pattern pattern : patterns) {
            if (pattern.matcher(body).matches()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public List<String> requirements() {
        return List.of("Every turn has real, specific content, never a placeholder.");
    }
}
