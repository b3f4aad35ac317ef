package io.taskgate.validator.rules;

import static java.util.stream.Collectors.joining;

import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.PhraseMatcher;
import io.taskgate.model.text.Texts;
import java.util.List;
import java.util.stream.Stream;

final class PlaceholderText implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("placeholder-text", Category.RICHNESS_AND_COMPLEXITY)
            .finds(
                    "A mark or word in the answer that stands for something left out. A path such as `/etc/hosts` is not one.")
            .why("The model learns to leave the hard parts of a solution to the reader.")
            .example("// handle timeouts, retries, etc.", "if (elapsed > timeout) return Status::TimedOut;")
            .advice("Ask the generator to write out what it skipped.")
            .parameter("marks", "Texts that may not appear anywhere")
            .parameter("words", "Texts that may not appear as a word, in any case")
            .forCodingTasks(PlaceholderText::new);

    private final List<String> marks;
    private final List<String> words;
    private final PhraseMatcher wordMatcher;

    private PlaceholderText(RuleSettings settings) {
        marks = settings.get("marks").texts().stream()
                .filter(mark -> !mark.isEmpty())
                .toList();
        words = settings.get("words").texts();
        wordMatcher = new PhraseMatcher(words);
    }

    @Override
    public void check(Subject subject, Findings findings) {
        for (Passage passage : subject.answerPassages()) {
            String text = passage.text();
            for (String mark : marks) {
                int at = text.indexOf(mark);
                if (at >= 0) {
                    report(passage, at, at + mark.length(), findings);
                }
            }
            for (PhraseMatcher.Match match : wordMatcher.findAll(passage.sketch())) {
                if (!isInPathOrName(text, match)) {
                    report(passage, match.start(), match.end(), findings);
                    break;
                }
            }
        }
    }

    /** As in {@code under /etc.} and {@code etc.conf}, but not {@code //etc.} or {@code read/write/etc.} */
    private static boolean isInPathOrName(String text, PhraseMatcher.Match match) {
        int start = match.start();
        boolean rootedPath = text.startsWith("/", start - 1)
                && (start == 1
                        || (text.charAt(start - 2) != '/' && !Character.isLetterOrDigit(text.charAt(start - 2))));
        boolean runsOn = match.end() < text.length()
                && (Character.isLetterOrDigit(text.charAt(match.end())) || text.charAt(match.end()) == '_');
        return rootedPath || runsOn;
    }

    private static void report(Passage passage, int start, int end, Findings findings) {
        String found = Texts.quote(passage.text().substring(start, end));
        findings.add(Remedy.REGENERATE, passage.path(), passage.place() + " has the placeholder " + found)
                .showing(passage.text(), start, end);
    }

    @Override
    public List<String> requirements() {
        String all =
                Stream.concat(marks.stream(), words.stream()).map(Texts::quote).collect(joining(", "));
        return all.isEmpty() ? List.of() : List.of("The answer leaves nothing out, and never contains " + all + ".");
    }
}
