package io.taskgate.model.json;

import io.taskgate.model.json.LooseInput.Stop;
import io.taskgate.model.text.Texts;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the strings of faulty JSON. Unless told to guess, it ends one at its first unescaped closing quote. */
final class LooseStrings {
    private static final String OPENERS = "\"'“”„‘";

    private final LooseInput in;
    private final DoubtfulEscapes doubtful = new DoubtfulEscapes();

    LooseStrings(LooseInput in) {
        this.in = in;
    }

    static boolean opensString(char c) {
        return OPENERS.indexOf(c) >= 0;
    }

    /** With {@code afterEnd}, a guess: the string ends only at a quote that this pattern follows. */
    String read(@Nullable Pattern afterEnd) throws Stop {
        char open = in.peek();
        char close = open == '‘' ? '’' : open == '„' ? '“' : open == '“' ? '”' : open;
        if (open != '"') {
            in.flaw(open == '\'' ? LooseInput.SINGLE_QUOTES : "curly quotes");
        }
        in.at++;
        StringBuilder value = new StringBuilder();
        int nestedQuotes = 0;
        for (char c = in.peek(); c != close || nestedQuotes > 0 || !mayEnd(afterEnd); c = in.peek()) {
            if (c == '\\') {
                escape(value, open, close);
                continue;
            }
            if (open != close) {
                nestedQuotes += c == open ? 1 : c == close ? -1 : 0;
            }
            if (c < ' ') {
                in.flaw(c == '\n' || c == '\r' ? "raw line breaks in strings" : "raw control characters in strings");
            }
            // A file saved with CRLF must give the same text as one saved with LF.
            if (!in.text.startsWith("\r\n", in.at)) {
                value.append(c);
            }
            in.at++;
        }
        in.at++;
        return value.toString();
    }

    private boolean mayEnd(@Nullable Pattern afterEnd) {
        boolean ends = afterEnd == null
                || afterEnd.matcher(in.text).region(in.at + 1, in.text.length()).lookingAt();
        if (!ends) {
            in.flaw("unescaped quotes");
        }
        return ends;
    }

    void checkDoubtfulEscapes() throws Stop {
        int unexplained = doubtful.firstUnexplained(in);
        if (unexplained >= 0) {
            throw badEscape(unexplained);
        }
    }

    private void escape(StringBuilder value, char open, char close) throws Stop {
        int start = in.at++;
        char c = in.peek();
        in.at++;
        int simple = "\"\\/bfnrt".indexOf(c);
        if (simple >= 0) {
            value.append("\"\\/\b\f\n\r\t".charAt(simple));
        } else if (c == 'u') {
            value.append((char) hex(4, start));
        } else if ((c == 'x' || c == 'U') && in.hasFlaw(LooseInput.SINGLE_QUOTES)) {
            in.flaw("Python literals", start);
            value.appendCodePoint(hex(c == 'x' ? 2 : 8, start));
        } else if (c == open || c == close) {
            value.append(c);
        } else if (c == '\'' && Character.isLetter(in.text.charAt(start - 1)) && Character.isLetter(in.peek())) {
            in.flaw(LooseInput.ESCAPED_APOSTROPHES, start);
            value.append(c);
        } else if (c == '_' || c == '!' || in.text.startsWith("\\*\\*", start)) {
            in.flaw(LooseInput.MARKDOWN_ESCAPES, start);
            value.append(c);
        } else if (DoubtfulEscapes.isDoubtful(c)) {
            doubtful.note(c, start);
            value.append(c);
        } else {
            throw badEscape(start);
        }
    }

    private int hex(int digits, int escapeStart) throws Stop {
        long code = 0;
        for (int i = 0; i < digits; i++, in.at++) {
            if (!HexFormat.isHexDigit(in.peek())) {
                throw badEscape(escapeStart);
            }
            code = code * 16 + HexFormat.fromHexDigit(in.peek());
        }
        if (code > Character.MAX_CODE_POINT) {
            throw badEscape(escapeStart);
        }
        return (int) code;
    }

    private Stop badEscape(int offset) {
        String escape = Texts.quote(in.text.substring(offset, in.text.offsetByCodePoints(offset, 2)));
        return new Stop(
                JsonReading.Cause.AMBIGUOUS,
                escape + " is not a JSON escape, and its backslash may or may not be content",
                offset);
    }
}
