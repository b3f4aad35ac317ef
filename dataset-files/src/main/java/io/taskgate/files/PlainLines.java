package io.taskgate.files;

import static io.taskgate.files.Syntax.isBreak;

import java.io.IOException;

/** The fast path: finds the end of a line of JSON Lines without following its strings and brackets. */
final class PlainLines {
    static final long NOT_PLAIN = -1;

    private final Window window;

    PlainLines(Window window) {
        this.window = window;
    }

    /**
     * The end of the line that starts here, if it has the outline of one object and the next line starts another.
     * No JSON value goes on across such a break, so the line is a record whether it is sound or not.
     */
    long end(long start) throws IOException {
        if (!opensObject(start)) {
            return NOT_PLAIN;
        }
        long limit = start + window.reach();
        long p = start;
        while ((p = window.find(p + 1, limit, '\n', '\r', '{')) < limit && window.at(p) == '{') {
            if (mayStartAnother(start, p)) {
                return NOT_PLAIN;
            }
        }
        long next = p;
        while (next < limit && isBreak(window.at(next))) {
            next++;
        }
        return next > p && window.at(p - 1) == '}' && opensObject(next) ? p : NOT_PLAIN;
    }

    /** A key that starts with a letter or an underscore cannot be what follows the end of a string. */
    private boolean opensObject(long p) throws IOException {
        if (window.at(p) != '{' || window.at(p + 1) != '"') {
            return false;
        }
        int first = window.at(p + 2);
        return first >= 'A' && first != ']' && first != '}';
    }

    /** Files joined without a line break put two records on one line. */
    private boolean mayStartAnother(long start, long brace) throws IOException {
        if (window.at(brace + 1) != '"') {
            return false;
        }
        int before = window.at(brace - 1) == ' ' ? window.at(brace - 2) : window.at(brace - 1);
        return before == '}'
                || before == 0xBF
                || (window.at(brace + 2) == window.at(start + 2) && window.at(brace + 3) == window.at(start + 3));
    }
}
