package io.taskgate.files;

import static io.taskgate.files.Syntax.isBreak;
import static io.taskgate.files.Window.END;

import io.taskgate.model.Payload;
import java.io.IOException;

/** The position between pieces. It steps over what separates them and notes where on its line the next one stands. */
final class Cursor {
    private final Window window;
    private final Syntax syntax;
    private long position;
    private long previousEnd;
    private long line;
    private long column;
    private int commas;
    private boolean tookComma;
    private boolean startsLine;
    private boolean afterByteOrderMark;

    Cursor(Window window, Syntax syntax) {
        this.window = window;
        this.syntax = syntax;
    }

    /** Moves to the next piece and marks it in the window. False at the end of the text. */
    boolean skipGap(boolean inArray) throws IOException {
        long markWidth = 0;
        commas = tookComma ? 1 : 0;
        tookComma = false;
        for (long end; (end = gapEnd(inArray)) > position; position = end) {
            if (isBreak(window.at(position))) {
                markWidth = 0;
            } else if (window.at(position) == ',') {
                commas++;
            } else if (syntax.isByteOrderMark(position)) {
                afterByteOrderMark = true;
                markWidth += end - position;
            }
        }
        window.mark(position);
        line = window.line();
        startsLine = window.lineStart() >= previousEnd;
        column = Math.max(0, position - window.lineStart() - markWidth);
        return window.at(position) != END;
    }

    long position() {
        return position;
    }

    long line() {
        return line;
    }

    /** How many the last gap held. */
    int commas() {
        return commas;
    }

    long column() {
        return column;
    }

    boolean startsLine() {
        return startsLine;
    }

    /** Takes the text from here to {@code end} as it is, and moves there. */
    Piece take(Piece.Kind kind, long end) {
        previousEnd = end;
        position = end;
        return new Piece(kind, window.take(end), line, false, afterByteOrderMark);
    }

    /** Takes text that may hold line breaks or be the last of the file. */
    Piece take(Piece.Kind kind, Extent extent) throws IOException {
        Payload text = window.take(extent.end());
        boolean held = window.holds(extent.end());
        if (!held || window.at(extent.end()) != '\n') {
            text = LineBreaks.normalise(text);
        }
        previousEnd = extent.end();
        position = extent.next();
        tookComma = position > previousEnd && (!held || window.at(syntax.skipBlank(previousEnd)) == ',');
        boolean unfinished = !extent.sound() && window.at(position) == END;
        return new Piece(kind, text, line, unfinished, afterByteOrderMark);
    }

    private long gapEnd(boolean inArray) throws IOException {
        int c = window.at(position);
        if (c == '{') {
            return position;
        }
        if (isBreak(c) || (c == ',' && (inArray || separatesRecords()))) {
            return position + 1;
        }
        return Math.max(position + syntax.spaceWidth(position), inArray ? syntax.commentEnd(position) : position);
    }

    /** Outside arrays, a comma that stands anywhere else may be the start of a bad line. */
    private boolean separatesRecords() throws IOException {
        return previousEnd > 0 && (position == previousEnd || syntax.keyQuote(syntax.skipBlank(position + 1)) != 0);
    }
}
