package io.taskgate.validator.rules;

import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Line;
import io.taskgate.model.text.Texts;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The measures of repetition that {@link Padding} and {@link LoopingText} share. */
final class Repeats {
    private final RepeatedParagraphs paragraphs;
    private final RepeatedWords words;
    private final int lineRepeats;

    Repeats(RuleSettings settings) {
        paragraphs = new RepeatedParagraphs(
                settings.get("paragraph_chars").number(1),
                settings.get("paragraph_repeats").number(2));
        words = new RepeatedWords(
                settings.get("group_words").number(1),
                settings.get("group_repeats").number(2));
        lineRepeats = settings.get("line_repeats").number(2);
    }

    static RuleDefinition.Builder describe(RuleDefinition.Builder rule) {
        return rule.parameter("paragraph_chars", "The shortest paragraph that counts")
                .parameter("paragraph_repeats", "How many copies of it are too many")
                .parameter("group_words", "The longest group of words that counts")
                .parameter("group_repeats", "How many copies of it running are too many")
                .parameter("line_repeats", "How many blank or identical lines running are too many");
    }

    void check(Passage passage, Remedy remedy, Findings findings) {
        List<Line> lines = Line.split(passage.text());
        Predicate<Line> isProse = line -> !passage.isCode() && line.kind() == Line.Kind.PROSE;
        boolean roomForParagraphs = passage.text().length() >= paragraphs.minChars() * (long) paragraphs.repeats();
        repeatedLines(lines)
                .or(() -> words.find(lines, isProse))
                .or(() -> lines.stream()
                        .filter(isProse.negate().and(Repeats::isComment))
                        .flatMap(line -> words.find(List.of(line), any -> true).stream())
                        .findFirst())
                .or(() -> roomForParagraphs ? paragraphs.find(lines, isProse) : Optional.empty())
                .ifPresent(repeat -> findings.add(remedy, passage.path(), passage.place() + " " + repeat.description())
                        .measured(repeat.count(), repeat.allowed())
                        .showing(passage.text(), repeat.start(), repeat.end()));
    }

    /** A comment is prose too, but each line by itself, since code rightly has short comments that recur. */
    private static boolean isComment(Line line) {
        int start = Texts.skipSpace(line.text(), 0);
        return line.text().startsWith("// ", start) || line.text().startsWith("# ", start);
    }

    private Optional<Repetition> repeatedLines(List<Line> lines) {
        for (int first = 0, next = 1; first + lineRepeats <= lines.size(); first = next++) {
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
}
