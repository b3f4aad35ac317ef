package io.taskgate.validator.rules;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A profile's pattern that is tried at each {@code <}. Sums and code are full of those, so it remembers the pairs of
 * characters after which the pattern fails without asking for more. Thread-safe.
 */
final class TagPattern {
    private static final int ASCII = 128;
    private static final byte HOPELESS = 1;
    private static final byte POSSIBLE = 2;

    private final Pattern pattern;

    /** Zero until a pair has been met. Threads that race write the same value. */
    private final byte[] pairs = new byte[ASCII * ASCII];

    TagPattern(Pattern pattern) {
        this.pattern = pattern;
    }

    /** The first match, or null. */
    @Nullable
    String find(String text) {
        for (int at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at + 1)) {
            if (mayMatchAt(text, at)) {
                Matcher match = pattern.matcher(text).region(at, text.length());
                if (match.lookingAt()) {
                    return match.group();
                }
            }
        }
        return null;
    }

    private boolean mayMatchAt(String text, int at) {
        if (at + 2 >= text.length() || (text.charAt(at + 1) | text.charAt(at + 2)) >= ASCII) {
            return true;
        }
        int pair = text.charAt(at + 1) * ASCII + text.charAt(at + 2);
        if (pairs[pair] == 0) {
            Matcher probe = pattern.matcher(text.substring(at, at + 3));
            pairs[pair] = probe.lookingAt() || probe.hitEnd() ? POSSIBLE : HOPELESS;
        }
        return pairs[pair] != HOPELESS;
    }
}
