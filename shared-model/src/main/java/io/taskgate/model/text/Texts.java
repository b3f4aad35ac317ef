package io.taskgate.model.text;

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
        StringBuilder folded = new StringBuilder(text.length());
        for (char c : strip(text).toCharArray()) {
            if (!isSpace(c)) {
                folded.append(fold(c));
            } else if (folded.charAt(folded.length() - 1) != ' ') {
                folded.append(' ');
            }
        }
        return folded.toString();
    }

    static char fold(char c) {
        return c == '\u2010' || c == '\u2011' ? '-' : c == '’' ? '\'' : Character.toLowerCase(c);
    }

    /** The length in Unicode code points, which is what every limit counts. */
    public static int length(String text) {
        return text.codePointCount(0, text.length());
    }

    /** The line, counted from 1, that holds the offset. */
    public static int lineAt(String text, int offset) {
        int line = 1;
        for (int at = 0; at < Math.min(offset, text.length()); at++) {
            char c = text.charAt(at);
            if (c == '\n' || (c == '\r' && !text.startsWith("\n", at + 1))) {
                line++;
            }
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

    /** For example {@code 1 turn} or {@code 1,200 turns}. */
    public static String count(long value, String noun) {
        return number(value) + " " + noun + (value == 1 ? "" : "s");
    }
}
