package io.taskgate.files;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Walks JSON text of any layout and cuts it into pieces. Only separators and comments in arrays are left out. */
final class Splitter {
    private static final int DEEPEST_INDENT = 16;

    private final Window window;
    private final Syntax syntax;
    private final Cursor cursor;
    private final Prose prose;
    private final RecordEnds ends;
    private final ArrayOpenings openings;
    private final PlainLines plainLines;

    private boolean inArray;
    private long arrayColumn;
    private long elementColumn;
    private boolean afterLine;
    private boolean amongObjectLines;
    private long previousKey = Syntax.NO_KEY;
    private int indent = -1;
    private boolean afterElement;
    private @Nullable String flaw;

    Splitter(InputStream text, int recordBytes) {
        window = new Window(text, recordBytes);
        syntax = new Syntax(window);
        cursor = new Cursor(window, syntax);
        ValueScanner scanner = new ValueScanner(window, syntax);
        prose = new Prose(syntax);
        ends = new RecordEnds(window, syntax, scanner, prose);
        openings = new ArrayOpenings(window, syntax, scanner, ends);
        plainLines = new PlainLines(window);
    }

    /** The column of the first array element that started a line, or 2 if none did. */
    int indent() {
        return indent < 0 ? 2 : indent;
    }

    /** The first fault in an array's own punctuation, which belongs to no record. */
    @Nullable
    String flaw() {
        return flaw;
    }

    @Nullable
    Piece next() throws IOException {
        if (!cursor.skipGap(inArray)) {
            flaw = inArray ? "its array never closes, so it may have been cut off" : flaw;
            return null;
        }
        long start = cursor.position();
        if (amongObjectLines && afterLine && cursor.column() == 0) {
            long end = plainLines.end(start);
            if (end != PlainLines.NOT_PLAIN) {
                window.sameLineUntil(end);
                return cursor.take(Piece.Kind.LINE, end);
            }
        }
        if (inArray && followsUnclosedArray(start)) {
            inArray = false;
            afterLine = false;
        }
        Place place = new Place(start, cursor.column(), cursor.startsLine(), inArray, afterLine, previousKey);
        return inArray ? element(place) : outsideArray(place);
    }

    private boolean followsUnclosedArray(long p) throws IOException {
        if (!cursor.startsLine() || cursor.column() > arrayColumn) {
            return false;
        }
        boolean outdented = elementColumn > arrayColumn;
        return syntax.isFence(p)
                || (outdented && syntax.token(p) == '[' && prose.startsJson(p))
                || (outdented && Character.isLetter(syntax.at(p)) && prose.fillsRest(p));
    }

    private Piece element(Place place) throws IOException {
        long start = place.start();
        int c = syntax.token(start);
        int expected = afterElement && c != ']' ? 1 : 0;
        if (flaw == null && cursor.commas() != expected) {
            flaw = "a comma is " + (cursor.commas() < expected ? "missing" : "left over") + " before line "
                    + cursor.line();
        }
        afterElement = c != ']';
        if (c == ']') {
            inArray = false;
            afterLine = false;
            return cursor.take(Piece.Kind.ARRAY_END, syntax.afterToken(start));
        }
        elementColumn = place.column();
        if (indent < 0 && place.startsLine() && !syntax.isMember(start)) {
            indent = (int) Math.min(place.column(), DEEPEST_INDENT);
        }
        boolean nested = c == '{' || c == '[' || syntax.isMember(start);
        return nested ? value(place) : cursor.take(Piece.Kind.ELEMENT, ends.findScalar(start));
    }

    private Piece outsideArray(Place place) throws IOException {
        long start = place.start();
        int c = syntax.token(start);
        if (c == '[' && openings.holdsRecords(place, amongObjectLines)) {
            inArray = true;
            afterElement = false;
            arrayColumn = place.startsLine() ? place.column() : 0;
            elementColumn = 0;
            afterLine = false;
            amongObjectLines = false;
            return cursor.take(Piece.Kind.ARRAY_START, syntax.afterToken(start));
        }
        long inside = c == '[' ? syntax.skipSpaces(syntax.afterToken(start)) : start;
        if (syntax.at(inside) == '{' || (!afterLine && syntax.isMember(start))) {
            return value(place);
        }
        long fenceEnd = prose.fenceEnd(start);
        if (fenceEnd > start) {
            return cursor.take(Piece.Kind.FENCE, fenceEnd);
        }
        long commentEnd = syntax.commentEnd(start);
        return commentEnd > start ? text(Piece.Kind.CHATTER, commentEnd) : otherLine(place);
    }

    /** A line that does not start like a record: a scalar, chatter, chatter before JSON, or garbage. */
    private Piece otherLine(Place place) throws IOException {
        long start = place.start();
        long stop = prose.end(start);
        if (syntax.endsLine(stop)) {
            return text(prose.isScalar(start, stop) ? Piece.Kind.LINE : Piece.Kind.CHATTER, stop);
        }
        if (prose.startsJson(stop) && syntax.token(start) != '[' && !syntax.isQuote(start)) {
            boolean array = !afterLine && syntax.token(stop) == '[' && openings.holdsRecords(place.from(stop), false);
            return array ? text(Piece.Kind.CHATTER, stop) : value(place.from(stop));
        }
        return text(Piece.Kind.LINE, syntax.lineEnd(stop, Long.MAX_VALUE));
    }

    private Piece text(Piece.Kind kind, long end) throws IOException {
        afterLine |= kind == Piece.Kind.LINE && amongObjectLines;
        return cursor.take(kind, new Extent(end, end, false, false));
    }

    private Piece value(Place place) throws IOException {
        long key = syntax.firstKey(place.start());
        boolean object = syntax.at(place.start()) == '{';
        Extent extent = ends.find(place);
        boolean endsLine = !window.holds(extent.end()) || endsLine(extent);
        boolean line = place.startsLine() && !extent.block() && endsLine;
        afterLine = line;
        amongObjectLines = !inArray && line && (amongObjectLines || (object && extent.sound()));
        previousKey = extent.sound() ? key : previousKey;
        return cursor.take(inArray ? Piece.Kind.ELEMENT : line ? Piece.Kind.LINE : Piece.Kind.JOINED, extent);
    }

    private boolean endsLine(Extent extent) throws IOException {
        long after = syntax.skipSpaces(extent.end());
        return syntax.endsLine(syntax.at(after) == ',' ? syntax.skipSpaces(after + 1) : after);
    }
}
