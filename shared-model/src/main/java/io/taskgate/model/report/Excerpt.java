package io.taskgate.model.report;

import io.taskgate.model.text.Texts;
import java.util.function.UnaryOperator;

/** The text that a finding is about, with a little of its line on either side. */
public record Excerpt(String before, String match, String after) {
    private static final int CONTEXT = 40;
    private static final int LONGEST_MATCH = 80;

    public static Excerpt of(String text, int start, int end) {
        int from = Math.min(start, text.length());
        int to = Texts.boundary(text, Math.min(Math.min(end, text.length()), from + LONGEST_MATCH));
        int left = from;
        while (left > 0 && from - left < CONTEXT && !isLineBreak(text.charAt(left - 1))) {
            left--;
        }
        int right = Math.max(to, from);
        while (right < text.length() && right - to < CONTEXT && !isLineBreak(text.charAt(right))) {
            right++;
        }
        String before = text.substring(Texts.boundary(text, left), from);
        String after = text.substring(Math.max(to, from), Math.max(from, Texts.boundary(text, right)));
        return new Excerpt(
                left > 0 && !isLineBreak(text.charAt(left - 1)) ? "…" + before : before.stripLeading(),
                text.substring(from, Math.max(to, from)),
                right < text.length() && !isLineBreak(text.charAt(right)) ? after + "…" : after);
    }

    /** Through a function that keeps a text's length. */
    public Excerpt masked(UnaryOperator<String> mask) {
        String all = mask.apply(before + match + after);
        int end = before.length() + match.length();
        return new Excerpt(all.substring(0, before.length()), all.substring(before.length(), end), all.substring(end));
    }

    private static boolean isLineBreak(char c) {
        return c == '\n' || c == '\r';
    }
}
