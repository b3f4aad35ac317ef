package io.taskgate.files;

import static io.taskgate.files.Syntax.isBreak;
import static io.taskgate.files.Window.END;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Follows the grammar of one value to its end without building it. It lets pass what repair can mend: comments, other
 * quotes, bare words, trailing commas, Markdown escapes and raw line breaks in strings.
 */
final class ValueScanner {
    /** How many times over the text may be scanned. Past that, scans give up early, so bad input stays linear. */
    private static final int PASSES = 8;

    private static final int LEAST_ALLOWANCE = 256;
    private static final int DEEPEST = 1 << 20;

    enum Outcome {
        CLOSED,
        BROKEN,
        /** Nothing was wrong as far as the scan was allowed to go. */
        UNFINISHED
    }

    /**
     * @param stop the end of a closed value, otherwise where the scan gave up
     * @param lastLineStart the start of the last line that began between tokens, or -1
     */
    record Scan(Outcome outcome, long stop, long lastLineStart) {
        boolean closed() {
            return outcome == Outcome.CLOSED;
        }

        boolean spansLines() {
            return lastLineStart >= 0;
        }
    }

    private enum Expect {
        VALUE,
        KEY,
        COLON,
        COMMA
    }

    private final Window window;
    private final Syntax syntax;
    private boolean[] isObject = new boolean[32];
    private long credit;
    private long creditedUntil;

    ValueScanner(Window window, Syntax syntax) {
        this.window = window;
        this.syntax = syntax;
        this.credit = (long) PASSES * window.reach();
    }

    /** Scans at most {@code distance} bytes. */
    Scan scan(long from, int distance) throws IOException {
        if (from > creditedUntil) {
            credit = Math.min(credit + PASSES * (from - creditedUntil), (long) PASSES * window.reach());
            creditedUntil = from;
        }
        Scan scan = run(from, from + Math.min(distance, Math.max(credit, LEAST_ALLOWANCE)));
        credit = Math.max(0, credit - (scan.stop() - from));
        return scan;
    }

    /** Scans however far it takes, so the window may spill and there is no going back. */
    Scan scanToEnd(long from) throws IOException {
        return run(from, Long.MAX_VALUE);
    }

    private Scan run(long from, long limit) throws IOException {
        Expect expect = Expect.VALUE;
        int depth = 0;
        long lineStart = -1;
        long p = from;
        while (p < limit) {
            int c = window.at(p);
            if (c == ' ' || c == '\t' || c == '\\' || isBreak(c)) {
                p++;
                lineStart = isBreak(c) ? p : lineStart;
                continue;
            }
            long filler = c == '"' ? p : Math.max(syntax.commentEnd(p), p + syntax.spaceWidth(p));
            if (filler > p) {
                p = filler;
                continue;
            }
            expect = step(expect, c, depth);
            if (expect == null) {
                return new Scan(Outcome.BROKEN, p, lineStart);
            }
            switch (c) {
                case '{', '[' -> {
                    push(++depth, c == '{');
                    p++;
                }
                case '}', ']' -> {
                    depth--;
                    p++;
                }
                case ',', ':' -> p++;
                default -> {
                    long last = syntax.isQuote(p) ? closingQuote(p, limit) : wordEnd(p, limit);
                    if (last >= limit || window.at(last) == END) {
                        return new Scan(last >= limit ? Outcome.UNFINISHED : Outcome.BROKEN, last, lineStart);
                    }
                    p = last + 1;
                }
            }
            if (depth == 0) {
                return new Scan(Outcome.CLOSED, p, lineStart);
            }
        }
        return new Scan(Outcome.UNFINISHED, p, lineStart);
    }

    /** What may follow a token that starts with {@code c}, or null if the token may not stand here. */
    private @Nullable Expect step(Expect expect, int c, int depth) {
        boolean inObject = depth > 0 && isObject[depth];
        return switch (c) {
            case END -> null;
            case '{' -> expect == Expect.VALUE && depth < DEEPEST ? Expect.KEY : null;
            case '[' -> expect == Expect.VALUE && depth < DEEPEST ? Expect.VALUE : null;
            case '}' -> inObject && (expect == Expect.COMMA || expect == Expect.KEY) ? Expect.COMMA : null;
            case ']' -> depth > 0 && !inObject ? Expect.COMMA : null;
            case ',' -> expect != Expect.COMMA ? null : inObject ? Expect.KEY : Expect.VALUE;
            case ':' -> expect == Expect.COLON ? Expect.VALUE : null;
            default -> expect == Expect.KEY ? Expect.COLON : expect == Expect.VALUE ? Expect.COMMA : null;
        };
    }

    private void push(int depth, boolean object) {
        if (depth == isObject.length) {
            isObject = Arrays.copyOf(isObject, 2 * depth);
        }
        isObject[depth] = object;
    }

    /** The position of a string's last byte, or else of the stream's end or the limit. */
    private long closingQuote(long open, long limit) throws IOException {
        int quote = window.at(open);
        long p = open + 1;
        while ((p = window.find(p, limit, quote, '\\', '\\')) < limit && window.at(p) != END) {
            if (window.at(p) == '\\') {
                p += window.at(p + 1) == END ? 1 : 2;
            } else if (quote == '"') {
                return p;
            } else {
                // Other quotes double as apostrophes, so they close only where a string could end.
                long last = quote == '\'' ? p : p + 2;
                if (syntax.isQuote(p) && endsWord(syntax.skipSpaces(last + 1))) {
                    return last;
                }
                p++;
            }
        }
        return p;
    }

    /** The position of a bare word's last byte, or the limit. */
    private long wordEnd(long from, long limit) throws IOException {
        long p = from;
        while (p < limit && !endsWord(p + 1) && window.at(p + 1) != '"' && window.at(p + 1) != '{') {
            p++;
        }
        return p;
    }

    private boolean endsWord(long p) throws IOException {
        int c = syntax.token(p);
        return c == END
                || Syntax.isWhite(c)
                || c == ','
                || c == ':'
                || c == '}'
                || c == ']'
                || c == '#'
                || (c == '/' && (window.at(p + 1) == '/' || window.at(p + 1) == '*'));
    }
}
