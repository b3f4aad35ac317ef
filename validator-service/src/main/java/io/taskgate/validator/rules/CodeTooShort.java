package io.taskgate.validator.rules;

import io.taskgate.model.report.Remedy;
import io.taskgate.model.report.Threshold;
import io.taskgate.model.text.Texts;
import java.util.List;

final class CodeTooShort implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("code-too-short", Category.RICHNESS_AND_COMPLEXITY)
            .finds("The answer's code has too few lines. Only real line breaks count, not `\\n` in a string literal.")
            .why("These tasks are meant to teach programs of a realistic size.")
            .example("a 40-line outline", "a module with its error handling, in 300 lines or more")
            .advice("Ask the generator for the complete program, with real line breaks.")
            .parameter("key", "The part of the answer that holds the code")
            .parameter("min_lines", "The fewest lines")
            .forCodingTasks(CodeTooShort::new);

    private final String key;
    private final int minLines;
    private final boolean inStats;

    private CodeTooShort(RuleSettings settings) {
        key = settings.answerKey();
        minLines = settings.get("min_lines").number(0);
        inStats = Stats.codeKey(settings.shape()).filter(key::equals).isPresent();
    }

    @Override
    public void check(Subject subject, Findings findings) {
        AnswerPart.text(subject.task(), key).ifPresent(part -> {
            String code = part.value().textValue();
            long lines = inStats ? subject.codeLines() : Stats.lines(code);
            if (lines < minLines) {
                String hint = lines == 1 && code.contains("\\n") ? " (its line breaks are the two characters \\n)" : "";
                findings.add(
                                Remedy.REGENERATE,
                                part.path(),
                                part.label() + " has " + Texts.count(lines, "line") + hint + "; it needs "
                                        + Texts.number(minLines))
                        .measured(lines, minLines);
            }
        });
    }

    @Override
    public List<String> requirements() {
        return List.of(key + " is a complete program of at least " + Texts.count(minLines, "line") + ".");
    }

    @Override
    public List<Threshold> thresholds() {
        return inStats ? List.of(new Threshold(Stats.CODE_LINES, DEFINITION.id(), minLines, true)) : List.of();
    }
}
