package io.taskgate.validator.schema;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.util.Optional;

/** Regular expressions from records, run by RE2, whose time is linear in the text. It has no look-around or back-references. */
final class SafePatterns {
    private static final int LONGEST = 2_000;

    /** RE2 copies what a count repeats, so nested counts could fill the heap. */
    private static final double MOST_COPIES = 100_000;

    private static final java.util.regex.Pattern COUNT =
            java.util.regex.Pattern.compile("(\\)?)\\{(?:\\d*,)?(\\d{1,9}),?}");

    private SafePatterns() {}

    static Optional<Pattern> compile(String pattern) {
        double ofGroups = COUNT.matcher(pattern)
                .results()
                .filter(count -> !count.group(1).isEmpty())
                .mapToDouble(count -> Math.max(1, Integer.parseInt(count.group(2))))
                .reduce(1, (a, b) -> a * b);
        double ofAtoms = COUNT.matcher(pattern)
                .results()
                .filter(count -> count.group(1).isEmpty())
                .mapToDouble(count -> Integer.parseInt(count.group(2)))
                .sum();
        if (pattern.length() > LONGEST || ofGroups * (ofAtoms + pattern.length()) > MOST_COPIES) {
            return Optional.empty();
        }
        try {
            return Optional.of(Pattern.compile(pattern.replaceAll("\\\\u(\\p{XDigit}{4})", "\\\\x{$1}")));
        } catch (PatternSyntaxException unsupported) {
            return Optional.empty();
        }
    }
}
