package io.taskgate.validator.rules;

import io.taskgate.model.coding.CodingTask;
import io.taskgate.model.coding.CodingTurn;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Line;
import io.taskgate.model.text.Texts;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

final class Padding implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("padding", Category.RICHNESS_AND_COMPLEXITY)
            .finds(
                    "Text repeated to fill space: a long paragraph several times, a few words over and over in prose, or a long run"
                            + " of blank or identical lines. In code, a block counts only when its copies follow one another.")
            .why("A model that is trained on loops falls into them.")
            .example(
                    "The filter is stable and robust and robust and robust and robust and robust",
                    "The filter is stable for gains below 0.8.")
            .advice("Generate the text again, perhaps with a repetition penalty or a lower length demand.")
            .parameter("paragraph_chars", "The shortest paragraph that counts")
            .parameter("paragraph_repeats", "How many copies of it are padding")
            .parameter("group_words", "The longest group of words that counts")
            .parameter("group_repeats", "How many copies of it running are padding")
            .parameter("line_repeats", "How many blank or identical lines running are padding")
            .forCodingTasks(Padding::new);

    private final RepeatedParagraphs paragraphs;
    private final RepeatedWords words;
    private final int lineRepeats;

    private Padding(RuleSettings settings) {
        paragraphs = new RepeatedParagraphs(
                settings.get("paragraph_chars").number(1),
                settings.get("paragraph_repeats").number(2));
        words = new RepeatedWords(
                settings.get("group_words").number(1),
                settings.get("group_repeats").number(2));
        lineRepeats = settings.get("line_repeats").number(2);
    }

    @Override
    public void check(Subject subject, Findings findings) {
        CodingTask task = subject.task();
        for (CodingTurn turn : task.turns()) {
            if (turn.number() == CodingTask.OPENING_TURNS) {
                Passage.reasoningAndAnswer(task).forEach(passage -> check(passage, Remedy.REGENERATE, findings));
            } else {
                String text = turn.text().raw().substring(turn.text().bodyStart());
                check(
                        new Passage(turn.turn().label(), turn.content().path(), text, false),
                        subject.rewriteOf(turn.turn()),
                        findings);
            }
        }
    }

    private void check(Passage passage, Remedy remedy, Findings findings) {
        List<Line> lines = Line.split(passage.text());
        Predicate<Line> isProse = line -> !passage.isCode() && line.kind() == Line.Kind.PROSE;
        repeatedLines(lines)
                .or(() -> words.find(lines, isProse))
                .or(() -> paragraphs.find(lines, isProse))
                .ifPresent(repeat -> findings.add(remedy, passage.path(), passage.place() + " " + repeat.description())
                        .measured(repeat.count(), repeat.allowed())
                        .showing(passage.text(), repeat.start(), repeat.end()));
    }

    private Optional<Repetition> repeatedLines(List<Line> lines) {
        for (int first = 0, next = 1; first < lines.size(); first = next++) {
            Line line = lines.get(first);
            String text = Texts.strip(line.text());
            while (next < lines.size() && Texts.strip(lines.get(next).text()).equals(text)) {
                next++;
            }
            if (next - first >= lineRepeats) {
                String description = "has " + Texts.number(next - first) + (text.isEmpty() ? " blank" : " identical")
                        + " lines running";
                Line shown = text.isEmpty() && first > 0 ? lines.get(first - 1) : line;
                return Optional.of(
                        new Repetition(description, next - first, lineRepeats - 1, shown.start(), shown.end()));
            }
        }
        return Optional.empty();
    }

    @Override
    public List<String> requirements() {
        return List.of("Nothing is repeated to fill space: no paragraph, phrase, block of code or run of blank lines.");
    }
}
