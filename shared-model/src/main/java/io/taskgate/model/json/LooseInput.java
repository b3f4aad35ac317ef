package io.taskgate.model.json;

import io.taskgate.model.json.JsonReading.Cause;
import io.taskgate.model.json.JsonReading.Flaw;
import io.taskgate.model.text.Texts;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A position in faulty JSON, and the flaws passed on the way to it. */
final class LooseInput {

    /** Ends the reading. It has no stack trace because bad input is routine. */
    static final class Stop extends Exception {
        private static final long serialVersionUID = 1L;

        final Cause why;
        final String problem;
        final int offset;

        Stop(Cause why, String problem, int offset) {
            super(problem, null, false, false);
            this.why = why;
            this.problem = problem;
            this.offset = offset;
        }
    }

    static final String MARKDOWN_ESCAPES = "Markdown escapes";
    static final String ESCAPED_APOSTROPHES = "escaped apostrophes";
    static final String SINGLE_QUOTES = "single quotes";
    static final String TRAILING_COMMA = "a trailing comma";

    final String text;
    int at;
    private final Map<String, Flaw> flaws = new LinkedHashMap<>();

    LooseInput(String text, int start) {
        this.text = text;
        this.at = start;
    }

    /** The current character. Input that ends where one is needed was cut off. */
    char peek() throws Stop {
        if (at >= text.length()) {
            throw cutOff();
        }
        return text.charAt(at);
    }

    /** Moves past white space and comments, and returns the first character of the next token. */
    char peekToken() throws Stop {
        int previousEnd = at;
        while (true) {
            char c = peek();
            if (Texts.isSpace(c)) {
                if (" \t\r\n".indexOf(c) < 0) {
                    flaw("unusual white space");
                }
                at++;
            } else if (c == '#' || text.startsWith("//", at) || text.startsWith("/*", at)) {
                skipComment(previousEnd);
            } else if (c == '\\' && at + 1 < text.length() && "[]{}-".indexOf(text.charAt(at + 1)) >= 0) {
                flaw(MARKDOWN_ESCAPES);
                at++;
            } else {
                return c;
            }
        }
    }

    private void skipComment(int previousEnd) throws Stop {
        int start = at;
        flaw("comments");
        if (text.startsWith("/*", at)) {
            int close = text.indexOf("*/", at + 2);
            at = close < 0 ? text.length() : close + 2;
        } else {
            while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
                at++;
            }
        }
        // In "see "#1" below", what looks like a comment is the rest of a string with unescaped quotes.
        char before = previousEnd > 0 ? text.charAt(previousEnd - 1) : ' ';
        boolean followsString = (before == '"' || before == '\'') && text.lastIndexOf('\n', start) < previousEnd;
        String comment = text.substring(start, at).strip();
        if (followsString && (comment.endsWith("" + before) || comment.endsWith(before + ","))) {
            throw new Stop(Cause.AMBIGUOUS, "a quote inside a string is not escaped", previousEnd - 1);
        }
    }

    void flaw(String kind) {
        flaw(kind, at);
    }

    void flaw(String kind, int offset) {
        flaws.putIfAbsent(kind, new Flaw(kind, offset));
    }

    boolean hasFlaw(String kind) {
        return flaws.containsKey(kind);
    }

    List<Flaw> flaws() {
        return flaws.values().stream()
                .sorted(Comparator.comparingInt(Flaw::offset))
                .toList();
    }

    Stop cutOff() {
        return new Stop(Cause.CUT_OFF, "it ends before its brackets and quotes close", text.length());
    }

    Stop ambiguous(String problem) {
        return new Stop(Cause.AMBIGUOUS, problem, at);
    }
}
