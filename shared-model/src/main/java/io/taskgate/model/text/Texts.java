package io.taskgate.model.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/** Small text helpers. White space includes the no-break and zero-width kinds that chat windows leave behind. */
public final class Texts {
    private Texts() {}

    public static boolean isSpace(char c) {
        if (c < 0x80) {
            return c == ' ' || (c >= '\t' && c <= '\r');
        }
        return Character.isSpaceChar(c) || c == '\u200B' || c == '\u2060' || c == '\uFEFF';
    }

    /** The first index from {@code from} on that is not white space, or the text's length. */
    public static int skipSpace(String text, int from) {
        int at = from;
        while (at < text.length() && isSpace(text.charAt(at))) {
            at++;
        }
        return at;
    }

    /** The index at which the white space that ends at {@code end} begins. */
    public static int skipSpaceBack(String text, int end) {
        int at = end;
        while (at > 0 && isSpace(text.charAt(at - 1))) {
            at--;
        }
        return at;
    }

    public static boolean isBlank(String text) {
        return skipSpace(text, 0) == text.length();
    }

    public static String strip(String text) {
        int start = skipSpace(text, 0);
        return start == text.length() ? "" : text.substring(start, skipSpaceBack(text, text.length()));
    }

    /** The text as a reader compares it: stripped, in lower case, with single spaces and plain hyphens. */
    public static String fold(String text) {
        char[] folded = strip(text).toCharArray();
        int length = 0;
        for (char c : folded) {
            if (!isSpace(c)) {
                folded[length++] = fold(c);
            } else if (folded[length - 1] != ' ') {
                folded[length++] = ' ';
            }
        }
        return new String(folded, 0, length);
    }

    static char fold(char c) {
        if (c < 0x80) {
            return c >= 'A' && c <= 'Z' ? (char) (c + 'a' - 'A') : c;
        }
        return c == '\u2010' || c == '\u2011' ? '-' : c == '’' ? '\'' : Character.toLowerCase(c);
    }

    /** The length in Unicode code points, which is what every limit counts. */
    public static int length(String text) {
        return text.codePointCount(0, text.length());
    }

    /** The first index of a character from {@code from} on, or the text's length. */
    public static int indexOrEnd(String text, char c, int from) {
        int at = text.indexOf(c, from);
        return at < 0 ? text.length() : at;
    }

    /** Whether the text has one of these characters. For a few of them it is quicker than one loop over the text. */
    public static boolean hasAny(String text, String characters) {
        for (int i = 0; i < characters.length(); i++) {
            if (text.indexOf(characters.charAt(i)) >= 0) {
                return true;
            }
        }
        return false;
    }

    /** The line, counted from 1, that holds the offset. */
    public static int lineAt(String text, int offset) {
        int line = 1;
        for (int at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) {
            line++;
        }
        for (int at = text.indexOf('\r'); at >= 0 && at < offset; at = text.indexOf('\r', at + 1)) {
            line += text.startsWith("\n", at + 1) ? 0 : 1;
        }
        return line;
    }

    /** The text, cut to about {@code most} characters with an ellipsis when it is longer. */
    public static String abbreviate(String text, int most) {
        return text.length() <= most ? text : text.substring(0, boundary(text, most)) + "…";
    }

    /** The index, moved back when it would split a surrogate pair. */
    public static int boundary(String text, int index) {
        return index > 0 && index < text.length() && Character.isLowSurrogate(text.charAt(index)) ? index - 1 : index;
    }

    /** A user's text as a message shows it: in quotes, short, and on one line. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        abbreviate(text, 60).codePoints().forEach(c -> quoted.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
        return quoted.append('"').toString();
    }

    /** A number with thousands separators, whatever the locale. */
    public static String number(long value) {
        StringBuilder digits = new StringBuilder(Long.toString(value));
        for (int at = digits.length() - 3; at > (value < 0 ? 1 : 0); at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }

    /** Money, with at least two decimals, and enough that a small amount does not read as nothing. */
    public static String amount(BigDecimal value) {
        BigDecimal amount = value.setScale(value.compareTo(BigDecimal.ONE) < 0 ? 4 : 2, RoundingMode.UP)
                .stripTrailingZeros();
        return String.format(Locale.ROOT, "%,." + Math.max(2, amount.scale()) + "f", amount);
    }

    /** For example {@code 1 turn} or {@code 1,200 turns}. */
    public static String count(long value, String noun) {
        return number(value) + " " + noun + (value == 1 ? "" : "s");
    }
}
