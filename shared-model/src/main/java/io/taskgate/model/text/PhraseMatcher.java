package io.taskgate.model.text;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds any of a list of phrases in one pass: whole words, in any case, with any white space between them. */
public final class PhraseMatcher {
    private static final int BUCKETS = 128;

    /** Where one of the phrases stands in a text. */
    public record Match(String phrase, int start, int end) {}

    private record Phrase(String given, String folded) {}

    private final List<List<Phrase>> byFirstLetter = new ArrayList<>();
    private final PhraseStarts starts;

    /** When every phrase ends in two letters and a full stop, those pairs of letters; otherwise empty. */
    private final String lettersBeforeStops;

    public PhraseMatcher(Collection<String> phrases) {
        for (int bucket = 0; bucket < BUCKETS; bucket++) {
            byFirstLetter.add(new ArrayList<>());
        }
        phrases.stream()
                .filter(phrase -> !Texts.isBlank(phrase))
                .map(phrase -> new Phrase(phrase, Texts.fold(phrase)))
                .sorted(Comparator.comparingInt(phrase -> -phrase.folded().length()))
                .forEach(phrase ->
                        byFirstLetter.get(phrase.folded().charAt(0) % BUCKETS).add(phrase));
        List<String> folded =
                byFirstLetter.stream().flatMap(List::stream).map(Phrase::folded).toList();
        starts = new PhraseStarts(folded);
        lettersBeforeStops = folded.stream().allMatch(phrase -> phrase.matches(".*[a-z]{2}\\."))
                ? folded.stream()
                        .map(phrase -> phrase.substring(phrase.length() - 3, phrase.length() - 1))
                        .collect(joining())
                : "";
    }

    /** Every match, in order and without overlaps; the longest phrase wins where two start together. */
    public List<Match> findAll(String text) {
        return findAll(new Sketch(text));
    }

    public List<Match> findAll(Sketch sketch) {
        List<Match> matches = new ArrayList<>();
        int at = lacksEveryEnding(sketch.text()) ? -1 : starts.next(sketch, 0);
        while (at >= 0) {
            Match match = matchAt(sketch.text(), at);
            if (match != null) {
                matches.add(match);
            }
            at = starts.next(sketch, match != null ? match.end() : at + 1);
        }
        return matches;
    }

    /** Abbreviations are too short to be searched for in long steps, but their full stops are quick to find. */
    private boolean lacksEveryEnding(String text) {
        if (lettersBeforeStops.isEmpty()) {
            return false;
        }
        for (int at = text.indexOf('.', 2); at >= 0; at = text.indexOf('.', at + 1)) {
            char last = Texts.fold(text.charAt(at - 1));
            for (int i = 0; i < lettersBeforeStops.length(); i += 2) {
                if (last == lettersBeforeStops.charAt(i + 1)
                        && Texts.fold(text.charAt(at - 2)) == lettersBeforeStops.charAt(i)) {
                    return false;
                }
            }
        }
        return true;
    }

    private @Nullable Match matchAt(String text, int start) {
        List<Phrase> candidates = byFirstLetter.get(Texts.fold(text.charAt(start)) % BUCKETS);
        for (int i = 0; i < candidates.size(); i++) {
            int end = endOf(candidates.get(i).folded(), text, start);
            if (end >= 0 && !insideWord(text, start, -1) && !insideWord(text, end - 1, 1)) {
                return new Match(candidates.get(i).given(), start, end);
            }
        }
        return null;
    }

    private static int endOf(String phrase, String text, int start) {
        int at = start;
        for (int i = 0; i < phrase.length(); i++) {
            int next = phrase.charAt(i) == ' '
                    ? Texts.skipSpace(text, at)
                    : at < text.length() && Texts.fold(text.charAt(at)) == phrase.charAt(i) ? at + 1 : at;
            if (next == at) {
                return -1;
            }
            at = next;
        }
        return at;
    }

    /** An underscore joins an identifier, as in {@code task_id}, but not Markdown emphasis, as in {@code _task_}. */
    private static boolean insideWord(String text, int edge, int step) {
        int at = edge + step;
        while (at >= 0 && at < text.length() && text.charAt(at) == '_') {
            at += step;
        }
        return isWordChar(text.charAt(edge)) && at >= 0 && at < text.length() && isWordChar(text.charAt(at));
    }

    /** Ideographs are left out because such text has no spaces to mark a word's ends. */
    private static boolean isWordChar(char c) {
        return Character.isLetterOrDigit(c) && (c < 0x2E80 || !Character.isIdeographic(c));
    }
}
