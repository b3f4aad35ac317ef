package io.taskgate.files;

import static io.taskgate.files.Window.END;

import java.io.IOException;

/** Short, bounded looks at the loosely written JSON around a position. */
final class Syntax {
    static final int CTRL_Z = 0x1A;
    static final int PEEK = 1 << 16;
    static final long NO_KEY = 0;

    private static final int KEY_BYTES = 128;

    private final Window window;
    private long commentSearchFrom = -1;
    private long commentSearchStop = -1;

    Syntax(Window window) {
        this.window = window;
    }

    static boolean isBreak(int c) {
        return c == '\n' || c == '\r';
    }

    static boolean isWhite(int c) {
        return c == ' ' || c == '\t' || isBreak(c);
    }

    int at(long p) throws IOException {
        return window.at(p);
    }

    /** The byte at a position, seeing through the backslash that Markdown puts before a square bracket. */
    int token(long p) throws IOException {
        int c = at(p);
        return c == '\\' && (at(p + 1) == '[' || at(p + 1) == ']') ? at(p + 1) : c;
    }

    long afterToken(long p) throws IOException {
        return p + (at(p) == '\\' ? 2 : 1);
    }

    boolean endsLine(long p) throws IOException {
        return isBreak(at(p)) || at(p) == END;
    }

    boolean isByteOrderMark(long p) throws IOException {
        return at(p) == 0xEF && at(p + 1) == 0xBB && at(p + 2) == 0xBF;
    }

    boolean isFence(long p) throws IOException {
        return at(p) == '`' && at(p + 1) == '`' && at(p + 2) == '`';
    }

    /** A straight or a curly quote of either kind. */
    boolean isQuote(long p) throws IOException {
        int c = at(p);
        return c == '"' || c == '\'' || (c == 0xE2 && at(p + 1) == 0x80 && (at(p + 2) & 0xFA) == 0x98);
    }

    /** The length of the space, tab, no-break space, Ctrl-Z or byte-order mark here, or 0. */
    int spaceWidth(long p) throws IOException {
        return switch (at(p)) {
            case ' ', '\t', CTRL_Z -> 1;
            case 0xC2 -> at(p + 1) == 0xA0 ? 2 : 0;
            case 0xEF -> isByteOrderMark(p) ? 3 : 0;
            default -> 0;
        };
    }

    /** Skips white space within the line. */
    long skipSpaces(long from) throws IOException {
        return skip(from, false);
    }

    /** Skips white space and line breaks. */
    long skipBlank(long from) throws IOException {
        return skip(from, true);
    }

    /** Skips white space, line breaks and comments. */
    long skipFiller(long from) throws IOException {
        long p = skipBlank(from);
        for (long end; p - from < PEEK && (end = commentEnd(p)) > p; ) {
            p = skipBlank(end);
        }
        return p;
    }

    long lineEnd(long from, long limit) throws IOException {
        return window.find(from, limit, '\n', '\r', '\r');
    }

    /** The end of the comment that starts here, or the same position if none does or it does not end soon. */
    long commentEnd(long p) throws IOException {
        if (at(p) == '#' || (at(p) == '/' && at(p + 1) == '/')) {
            long end = lineEnd(p, p + PEEK);
            return endsLine(end) ? end : p;
        }
        if (at(p) != '/' || at(p + 1) != '*') {
            return p;
        }
        // Going on from the last search keeps a file full of unclosed comments linear.
        long star = p >= commentSearchFrom ? Math.max(p + 2, commentSearchStop) : p + 2;
        while (star < p + PEEK && at(star) != END && !(at(star) == '*' && at(star + 1) == '/')) {
            star++;
        }
        commentSearchFrom = p;
        commentSearchStop = star;
        return at(star) == '*' && at(star + 1) == '/' ? star + 2 : p;
    }

    /** The position of the object that starts here, bare or as the first element of an array. */
    long objectAt(long p) throws IOException {
        return token(p) == '[' ? skipBlank(afterToken(p)) : p;
    }

    /** The first byte of the quote around the first key of the object here, or 0 if there is no such thing. */
    int keyQuote(long p) throws IOException {
        long object = objectAt(p);
        if (at(object) != '{') {
            return 0;
        }
        long key = skipBlank(object + 1);
        return isQuote(key) ? at(key) : 0;
    }

    /** A hash of the first key of the object here, as it is spelt. The records of a file mostly share it. */
    long firstKey(long p) throws IOException {
        long object = objectAt(p);
        return at(object) == '{' ? key(skipBlank(object + 1)) : NO_KEY;
    }

    /** Whether a quoted key and its colon start here. */
    boolean isMember(long p) throws IOException {
        return isQuote(p) && key(p) != NO_KEY;
    }

    private long key(long from) throws IOException {
        long hash = 1;
        int quotes = 0;
        for (long p = from; p < from + KEY_BYTES && !endsLine(p); p++) {
            int c = at(p);
            if (c == ':' && quotes != 1) {
                return hash;
            }
            if (c == '{' || c == '}' || c == '[' || c == ']' || c == ',') {
                break;
            }
            quotes += c == at(from) && isQuote(p) && (p == from || at(p - 1) != '\\') ? 1 : 0;
            hash = hash * 1_000_003 + c;
        }
        return NO_KEY;
    }

    private long skip(long from, boolean breaks) throws IOException {
        long p = from;
        for (int width; p - from < PEEK && (width = breaks && isBreak(at(p)) ? 1 : spaceWidth(p)) > 0; ) {
            p += width;
        }
        return p;
    }
}
