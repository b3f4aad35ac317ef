package io.taskgate.validator.rules;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Searches for a profile's patterns, trying each only where it can start. It learns that from the pattern itself: one
 * that fails on a character without asking for the next cannot start with it. Thread-safe.
 */
final class PatternSearch {
    private static final int ASCII = 128;

    /** Short of looking behind, a pattern can tell only these apart in what precedes a place. */
    private static final List<String> CONTEXTS = List.of("", "a", " ", "\n", "\r");

    private static final Pattern LOOKS_BACK = Pattern.compile("\\(\\?<[=!]|\\\\G|\\\\b\\{|\\(\\?[a-zA-Z]*x");

    /** Patterns beyond this many are tried everywhere. */
    private static final int MOST_LEARNT = 30;

    private static final int LEARNT = 1 << MOST_LEARNT;
    private static final byte[] CONTEXT_AFTER = new byte[ASCII];

    static {
        for (char c = 0; c < ASCII; c++) {
            String context = Character.isLetterOrDigit(c) || c == '_' ? "a" : c == '\n' || c == '\r' ? "" + c : " ";
            CONTEXT_AFTER[c] = (byte) CONTEXTS.indexOf(context);
        }
    }

    private final List<Pattern> patterns;
    private final int learnable;

    /** By context and character: a bit for each pattern that may start so. Threads that race write the same value. */
    private final int[] starts = new int[CONTEXTS.size() * ASCII];

    PatternSearch(List<Pattern> patterns) {
        this.patterns = patterns;
        int bits = 0;
        for (int i = 0; i < Math.min(patterns.size(), MOST_LEARNT); i++) {
            bits |= LOOKS_BACK.matcher(patterns.get(i).pattern()).find() ? 0 : 1 << i;
        }
        this.learnable = bits;
    }

    /** The first match of the first pattern that has one. */
    Optional<MatchResult> find(String text) {
        int matching = matching(text);
        for (int i = 0; i < patterns.size(); i++) {
            if (i >= MOST_LEARNT || ((matching | ~learnable) & (1 << i)) != 0) {
                Matcher match = patterns.get(i).matcher(text);
                if (match.find()) {
                    return Optional.of(match.toMatchResult());
                }
            }
        }
        return Optional.empty();
    }

    /** A bit for each learnable pattern that matches at some place. */
    private int matching(String text) {
        Matcher[] matchers = new Matcher[patterns.size()];
        int open = learnable;
        int context = 0;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            int possible = open & (c < ASCII && context >= 0 ? startingWith(context, c) : -1);
            if (possible != 0) {
                open &= ~matchingAt(text, at, possible, matchers);
            }
            context = c < ASCII ? CONTEXT_AFTER[c] : -1;
        }
        return (learnable & ~open) | matchingAt(text, text.length(), open, matchers);
    }

    private int matchingAt(String text, int at, int possible, Matcher[] matchers) {
        int matching = 0;
        for (int left = possible; left != 0; left &= left - 1) {
            int i = Integer.numberOfTrailingZeros(left);
            if (matchers[i] == null) {
                matchers[i] = inWholeText(i, text);
            }
            matching |= matchers[i].region(at, text.length()).lookingAt() ? 1 << i : 0;
        }
        return matching;
    }

    private int startingWith(int context, char c) {
        int known = starts[context * ASCII + c];
        return known != 0 ? known : learn(context, c);
    }

    private int learn(int context, char c) {
        String sample = CONTEXTS.get(context) + c;
        int possible = LEARNT;
        for (int left = learnable; left != 0; left &= left - 1) {
            int i = Integer.numberOfTrailingZeros(left);
            Matcher probe = inWholeText(i, sample).region(sample.length() - 1, sample.length());
            possible |= probe.lookingAt() || probe.hitEnd() ? 1 << i : 0;
        }
        starts[context * ASCII + c] = possible;
        return possible;
    }

    /** A matcher whose region only says where to start. */
    private Matcher inWholeText(int pattern, String text) {
        return patterns.get(pattern).matcher(text).useTransparentBounds(true).useAnchoringBounds(false);
    }
}
