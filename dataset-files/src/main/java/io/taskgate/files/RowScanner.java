package io.taskgate.files;

import static io.taskgate.files.Syntax.isBreak;
import static io.taskgate.files.Window.END;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the row at any position of a window. CSV libraries will not do: they cannot go back to the line after a quote
 * that never closes, they buffer such a cell without bound, and they need the encoding before the first row.
 */
final class RowScanner {
    /** More than any spreadsheet has. */
    private static final int MOST_CELLS = 1 << 15;

    private static final long BAD = -1;

    private final Window window;
    private final char separator;
    private final boolean spaced;

    /** {@code spaced} says that the table puts a space after each separator, which is then no part of a cell. */
    RowScanner(Window window, char separator, boolean spaced) {
        this.window = window;
        this.separator = separator;
        this.spaced = spaced;
    }

    /** Looks at no more than {@code most} bytes. */
    Row scan(long start, int most) throws IOException {
        Row row = scan(start, start + most, spaced);
        return spaced && row.isSound() && !row.spaced() ? scan(start, start + most, false) : row;
    }

    boolean startsWithClosingQuote(long line) throws IOException {
        return window.at(line) == '"' && endsCell(line + 1);
    }

    long lineEnd(long from) throws IOException {
        return window.find(from, Long.MAX_VALUE, '\n', '\r', '\r');
    }

    /** The start of the next line, given the end of one. */
    long nextLine(long end) throws IOException {
        int c = window.at(end);
        return c == END ? end : end + (c == '\r' && window.at(end + 1) == '\n' ? 2 : 1);
    }

    private Row scan(long start, long limit, boolean skipSpace) throws IOException {
        List<String> cells = new ArrayList<>();
        boolean anySpaced = false;
        boolean allSpaced = true;
        boolean quotedStart = window.at(start) == '"';
        for (long p = start; ; ) {
            long end = window.at(p) == '"' ? quoted(p, limit, cells) : plain(p, limit, cells);
            if (end == BAD) {
                return new Row(Row.State.BAD_QUOTE, cells, p, false, quotedStart);
            }
            if (end >= limit || cells.size() > MOST_CELLS) {
                return new Row(Row.State.TOO_LONG, cells, p, false, quotedStart);
            }
            if (window.at(end) != separator) {
                return new Row(Row.State.SOUND, cells, end, anySpaced && allSpaced, quotedStart);
            }
            boolean space = window.at(end + 1) == ' ';
            anySpaced |= space;
            allSpaced &= space || endsCell(end + 1) || window.at(end + 1) == '"';
            p = end + (space && skipSpace ? 2 : 1);
        }
    }

    private long plain(long start, long limit, List<String> cells) throws IOException {
        long end = window.find(start, limit, separator, '\n', '\r');
        cells.add(window.chars(start, end));
        return end;
    }

    private long quoted(long start, long limit, List<String> cells) throws IOException {
        long close = window.find(start + 1, limit, '"', '"', '"');
        while (close < limit && window.at(close) == '"' && window.at(close + 1) == '"') {
            close = window.find(close + 2, limit, '"', '"', '"');
        }
        if (close >= limit || window.at(close) == END) {
            return BAD;
        }
        long end = close + 1;
        while (end < limit && window.at(end) == ' ') {
            end++;
        }
        if (endsCell(end)) {
            cells.add(window.chars(start + 1, close).replace("\"\"", "\""));
            return end;
        }
        // Much TSV is written with no quoting, so a cell may merely begin with a quotation.
        boolean quotation = separator == '\t' && window.find(start, close, '\t', '\n', '\r') == close;
        return quotation ? plain(start, limit, cells) : BAD;
    }

    private boolean endsCell(long p) throws IOException {
        int c = window.at(p);
        return c == separator || c == END || isBreak(c);
    }
}
