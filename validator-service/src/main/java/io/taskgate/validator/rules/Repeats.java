package io.taskgate.validator.rules;

import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Line;
import io.taskgate.model.text.Texts;
import java.util.List;
import java.util.Optional;

/** The measures of repetition that {@link Padding} and {@link LoopingText} share. */
final class Repeats {
    private final RepeatedParagraphs paragraphs;
    private final RepeatedWords words;
    private final WordEchoes echoes;
    private final int lineRepeats;

    Repeats(RuleSettings settings) {
        paragraphs = new RepeatedParagraphs(
                settings.get("paragraph_chars").number(1),
                settings.get("paragraph_repeats").number(2));
        words = new RepeatedWords(
                settings.get("group_words").number(1),
                settings.get("group_repeats").number(2));
        echoes = new WordEchoes(words.longestGroup(), words.repeats());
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
        find(passage)
                .ifPresent(repeat -> findings.add(remedy, passage.path(), passage.place() + " " + repeat.description())
                        .measured(repeat.count(), repeat.allowed())
                        .showing(passage.text(), repeat.start(), repeat.end()));
    }

    /** Each full search runs only where a quick look leaves room for a finding. */
    private Optional<Repetition> find(Passage passage) {
        String text = passage.text();
        boolean proseEchoes = !passage.isCode() && echoes.mayBeIn(passage.sketch(), 0, text.length());
        boolean roomForParagraphs = text.length() >= paragraphs.minChars() * (long) paragraphs.repeats();
        if (!passage.isCode()
                && !proseEchoes
                && !roomForParagraphs
                && Texts.lineAt(text, text.length()) < lineRepeats) {
            return Optional.empty();
        }
        Stretches stretches = new Stretches(passage, paragraphs.minChars());
        Optional<Repetition> found =
                stretches.mostLinesOfOneLength() >= lineRepeats ? repeatedLines(Line.split(text)) : Optional.empty();
        if (found.isEmpty() && proseEchoes) {
            found = words.find(Line.split(text), line -> line.kind() == Line.Kind.PROSE);
        }
        if (found.isEmpty() && (proseEchoes || passage.isCode())) {
            found = inComments(passage, stretches.codeLines);
        }
        return found.isEmpty() && roomForParagraphs ? paragraphs.find(stretches) : found;
    }

    /** A comment is prose too, but each line by itself, since code rightly has short comments that recur. */
    private Optional<Repetition> inComments(Passage passage, List<Stretch> codeLines) {
        String text = passage.text();
        for (Stretch line : codeLines) {
            boolean isComment = text.startsWith("// ", line.start()) || text.startsWith("# ", line.start());
            if (isComment && echoes.mayBeIn(passage.sketch(), line.start(), line.firstLineEnd())) {
                Line comment =
                        new Line(text.substring(line.start(), line.firstLineEnd()), line.start(), Line.Kind.CODE);
                Optional<Repetition> found = words.find(List.of(comment), any -> true);
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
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
