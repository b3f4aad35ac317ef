package io.taskgate.files;

import static io.taskgate.files.Syntax.isBreak;
import static io.taskgate.files.Window.END;

import java.io.IOException;

/** Tells an array of records from a line of JSON Lines, or of chatter, that starts with a square bracket. */
final class ArrayOpenings {
    private final Window window;
    private final Syntax syntax;
    private final ValueScanner scanner;
    private final RecordEnds ends;

    ArrayOpenings(Window window, Syntax syntax, ValueScanner scanner, RecordEnds ends) {
        this.window = window;
        this.syntax = syntax;
        this.scanner = scanner;
        this.ends = ends;
    }

    /** @param amongObjectLines whether the lines before it were bare objects, which makes a line the unit */
    boolean holdsRecords(Place place, boolean amongObjectLines) throws IOException {
        long inside = syntax.skipSpaces(syntax.afterToken(place.start()));
        if (syntax.endsLine(inside) || syntax.commentEnd(inside) > inside) {
            return !isLineCutAtBracket(place, syntax.skipFiller(inside));
        }
        if (amongObjectLines) {
            ValueScanner.Scan scan = scanner.scan(place.start(), window.reach());
            return scan.spansLines() && scan.outcome() != ValueScanner.Outcome.BROKEN;
        }
        return syntax.at(inside) == '{' ? holdsObjects(place.firstElement(inside)) : holdsOthers(place);
    }

    private boolean isLineCutAtBracket(Place place, long first) throws IOException {
        int c = syntax.token(first);
        if (c == END) {
            return true;
        }
        if (!isBreak(syntax.at(first - 1)) || !(c == '[' || (c == '{' && place.afterLine()))) {
            return false;
        }
        ValueScanner.Scan scan = scanner.scan(first, window.reach());
        int next = syntax.token(syntax.skipBlank(scan.stop()));
        return scan.closed() && !scan.spansLines() && next != ',' && next != ']';
    }

    private boolean holdsObjects(Place first) throws IOException {
        Extent element = ends.findNearby(first);
        if (element == null || element.block()) {
            return true;
        }
        long after = syntax.skipSpaces(element.end());
        boolean comma = syntax.at(after) == ',';
        long rest = comma ? syntax.skipSpaces(after + 1) : after;
        if (!syntax.endsLine(rest)) {
            return syntax.token(rest) != ']';
        }
        int below = syntax.token(syntax.skipBlank(rest));
        return below != '[' && below != END && (comma || below != '{' || element.sound());
    }

    private boolean holdsOthers(Place place) throws IOException {
        ValueScanner.Scan scan = scanner.scan(place.start(), window.reach());
        if (scan.outcome() == ValueScanner.Outcome.UNFINISHED || (scan.closed() && scan.spansLines())) {
            return true;
        }
        if (place.afterLine()) {
            return false;
        }
        if (scan.closed()) {
            long after = syntax.skipSpaces(scan.stop());
            return syntax.endsLine(after)
                    ? syntax.at(syntax.skipBlank(after)) != '{'
                    : "[,;`".indexOf(syntax.token(after)) >= 0;
        }
        long end = syntax.lineEnd(place.start(), place.start() + Syntax.PEEK);
        int below = syntax.token(syntax.skipBlank(end));
        boolean hasComma = window.find(place.start(), end, ',', ',', ',') < end;
        return hasComma && (syntax.at(end - 1) == ',' || (below != '{' && below != '['));
    }
}
