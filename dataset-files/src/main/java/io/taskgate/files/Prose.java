package io.taskgate.files;

import static io.taskgate.files.Window.END;

import java.io.IOException;
import java.util.regex.Pattern;

/** Tells chatter from the remains of JSON. */
final class Prose {
    /** The most chatter that counts as a wrapper around several records. */
    static final int SHORT_BYTES = 4096;

    private static final Pattern SCALAR =
            Pattern.compile("-?[0-9][0-9.eE+-]*|true|false|null|\".*\"|\\[.*]", Pattern.DOTALL);

    private final Syntax syntax;

    Prose(Syntax syntax) {
        this.syntax = syntax;
    }

    /** Where the prose that starts here stops: at its line's end, at the start of JSON or at a trace of some. */
    long end(long from) throws IOException {
        long p = from;
        while (p < from + Syntax.PEEK && !syntax.endsLine(p) && !isTrace(p) && (p == from || !startsJson(p))) {
            p++;
        }
        return p;
    }

    boolean startsJson(long p) throws IOException {
        return syntax.keyQuote(p) != 0;
    }

    /** Whether the text is a JSON value, which makes it a record however much it reads like prose. */
    boolean isScalar(long from, long to) throws IOException {
        StringBuilder text = new StringBuilder();
        for (long p = from; p < to; p++) {
            text.append((char) syntax.at(p));
        }
        return SCALAR.matcher(text.toString().strip()).matches();
    }

    /** Whether no more than a little prose is left in the file. */
    boolean fillsRest(long from) throws IOException {
        for (long p = from; p < from + SHORT_BYTES; p++) {
            int c = syntax.at(p);
            if (c == END || c == '{' || c == '}' || c == ']' || isTrace(p)) {
                return c == END;
            }
        }
        return false;
    }

    /** The end of the code fence marker that starts here, language included, or the same position. */
    long fenceEnd(long from) throws IOException {
        if (!syntax.isFence(from)) {
            return from;
        }
        long p = from;
        while (p < from + 32 && (syntax.at(p) == '`' || Character.isLetterOrDigit(syntax.at(p)))) {
            p++;
        }
        long next = syntax.skipSpaces(p);
        return syntax.endsLine(next) || syntax.at(next) == '{' || syntax.token(next) == '[' ? p : from;
    }

    private boolean isTrace(long p) throws IOException {
        int c = syntax.at(p);
        if (c == '}') {
            long next = syntax.skipSpaces(p + 1);
            int after = syntax.at(next);
            return after == ']' || (after == ',' && startsJson(syntax.skipSpaces(next + 1)));
        }
        if (c != '"' && c != '\'') {
            return RecordDecoder.isControl((byte) c) && c != Syntax.CTRL_Z;
        }
        if (syntax.at(p + 1) != ':') {
            return syntax.at(p + 1) == '}';
        }
        long value = syntax.skipSpaces(p + 2);
        int first = syntax.token(value);
        return syntax.isQuote(value) || first == '{' || first == '[' || Character.isDigit(first);
    }
}
