package io.taskgate.model.coding;

import io.taskgate.model.profile.Markup;
import io.taskgate.model.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A turn's content, split into the markup at its edges and the body between.
 *
 * @param prefixes every prefix before the body, right or wrong
 * @param fragments pieces of JSON syntax at either edge, left behind by whatever cut the text out of a reply
 */
public record TurnText(String raw, List<Span> prefixes, List<Span> fragments, int bodyStart, int bodyEnd) {
    private static final String QUOTE = "\\\\{0,3}\"";
    private static final String BREAK = "(?:\\r|\\n|\\\\[rn])";
    private static final Pattern LEADING = Pattern.compile("(?:content)?" + QUOTE + " ?: ?" + QUOTE);
    private static final Pattern LEADING_KEY = Pattern.compile(QUOTE + "content" + QUOTE + " ?: ?" + QUOTE);
    private static final Pattern TRAILING =
            Pattern.compile(QUOTE + ",\\h*+(?:" + BREAK + "\\h*+){1,6}+" + QUOTE + "\\s*+\\z");
    private static final int LONGEST_TRAILING = 100;

    /** A range of the raw text. */
    public record Span(int start, int end) {}

    public static TurnText parse(String raw, Markup markup) {
        List<Span> prefixes = new ArrayList<>();
        List<Span> fragments = new ArrayList<>();
        int start = 0;
        while (true) {
            int at = Texts.skipSpace(raw, start);
            Span prefix = spanAt(markup.anyPrefix(), raw, at, raw.length());
            Span marker = prefix != null ? prefix : leadingFragment(raw, at);
            if (marker == null) {
                break;
            }
            (prefix != null ? prefixes : fragments).add(marker);
            start = marker.end();
        }
        int end = raw.length();
        while (end > start && raw.startsWith("\"", Texts.skipSpaceBack(raw, end) - 1)) {
            int from = Math.max(start, Texts.skipSpaceBack(raw, end) - LONGEST_TRAILING);
            Matcher trailing = TRAILING.matcher(raw).region(from, end);
            if (!trailing.find()) {
                break;
            }
            fragments.add(new Span(trailing.start(), end));
            end = trailing.start();
        }
        return new TurnText(raw, prefixes, fragments, start, end);
    }

    /** A whole {@code "content": "} is a fragment only when the quote that it opens is never closed. */
    private static @Nullable Span leadingFragment(String raw, int at) {
        Span key = spanAt(LEADING_KEY, raw, at, raw.length());
        if (key != null) {
            return raw.chars().skip(key.end()).filter(c -> c == '"').count() % 2 == 0 ? key : null;
        }
        Span span = spanAt(LEADING, raw, at, raw.length());
        // A plain ": " with a space behind it is being quoted.
        return span != null && raw.startsWith("\" ", span.end() - 1) && raw.charAt(at) == '"' ? null : span;
    }

    private static @Nullable Span spanAt(Pattern pattern, String text, int from, int to) {
        Matcher match = pattern.matcher(text).region(from, to);
        return match.lookingAt() ? new Span(match.start(), match.end()) : null;
    }

    /** What the turn says, with no markup and no white space at its edges. */
    public String body() {
        return Texts.strip(raw.substring(bodyStart, bodyEnd));
    }

    public String withoutFragments() {
        StringBuilder kept = new StringBuilder();
        int copied = 0;
        for (Span fragment : fragments) {
            if (fragment.end() <= bodyStart) {
                kept.append(raw, copied, fragment.start());
                copied = fragment.end();
            }
        }
        return kept.append(raw, copied, bodyEnd).toString();
    }

    /** The text with this one prefix in place of those it had. */
    public String withPrefix(String prefix) {
        String rest = raw.substring(bodyStart);
        return prefix + (rest.isEmpty() || Texts.isSpace(rest.charAt(0)) ? "" : " ") + rest;
    }

    public String withoutPrefixes() {
        return raw.substring(Texts.skipSpace(raw, bodyStart));
    }

    /** Whether the text has words to prefix and at most one prefix, which is not exactly this one at its very start. */
    public boolean lacks(String prefix) {
        return prefixes.size() <= 1 && !body().isEmpty() && !withoutFragments().startsWith(prefix);
    }
}
