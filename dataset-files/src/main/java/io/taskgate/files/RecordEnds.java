package io.taskgate.files;

import static io.taskgate.files.Window.END;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds where a record ends: by its grammar when that holds and fits what follows, otherwise by resynchronising. */
final class RecordEnds {
    private final Window window;
    private final Syntax syntax;
    private final ValueScanner scanner;
    private final Prose prose;

    RecordEnds(Window window, Syntax syntax, ValueScanner scanner, Prose prose) {
        this.window = window;
        this.syntax = syntax;
        this.scanner = scanner;
        this.prose = prose;
    }

    /** For an object or an array, however large. */
    Extent find(Place place) throws IOException {
        long start = place.start();
        ValueScanner.Scan scan = scanner.scan(start, window.reach());
        Extent sound = accept(place, scan);
        if (sound != null) {
            return sound;
        }
        Trail trail = new Trail(syntax.isMember(start));
        RecordStarts starts = new RecordStarts(syntax, scanner, prose, place, trail);
        starts.soundUntil(scan.stop());
        Resync resync = new Resync(syntax, starts, place, trail);
        long from = start;
        if (scan.outcome() == ValueScanner.Outcome.UNFINISHED && scan.stop() - start >= window.reach()) {
            // Either the record is huge, or it lacks a bracket and is swallowing those after it.
            starts.requireSameKey(true);
            Extent early = resync.find(start, scan.stop());
            if (early != null) {
                return early;
            }
            from = scan.stop();
            scan = scanner.scanToEnd(start);
            if (scan.closed()) {
                return new Extent(scan.stop(), scan.stop(), true, scan.spansLines());
            }
            starts.requireSameKey(false);
            // What broke it may be the start of the next record.
            from = Math.max(from, scan.stop() - Syntax.PEEK);
        }
        return Objects.requireNonNull(resync.find(from, Long.MAX_VALUE));
    }

    /** The same as a trial that leaves the record in the window. Null if it does not end within reach. */
    @Nullable
    Extent findNearby(Place place) throws IOException {
        ValueScanner.Scan scan = scanner.scan(place.start(), window.reach());
        Extent sound = accept(place, scan);
        if (sound != null) {
            return sound;
        }
        Trail trail = new Trail(false);
        RecordStarts starts = new RecordStarts(syntax, scanner, prose, place, trail);
        starts.soundUntil(scan.stop());
        return new Resync(syntax, starts, place, trail).find(place.start(), place.start() + window.reach());
    }

    /** For an element that is neither an object nor an array: a scalar, or garbage up to a comma or a line's end. */
    Extent findScalar(long start) throws IOException {
        ValueScanner.Scan scan = scanner.scan(start, window.reach());
        boolean quoted = syntax.isQuote(start);
        if (quoted && scan.outcome() == ValueScanner.Outcome.UNFINISHED && scan.stop() - start >= window.reach()) {
            long stop = scanner.scanToEnd(start).stop();
            return new Extent(stop, stop, false, false);
        }
        if (scan.closed()) {
            long next = syntax.skipSpaces(scan.stop());
            int c = syntax.token(next);
            if (c == ',' || c == ']' || syntax.endsLine(next) || syntax.commentEnd(next) > next) {
                return new Extent(scan.stop(), scan.stop(), false, false);
            }
        }
        long end = start + 1;
        long p = end;
        for (; !syntax.endsLine(p) && !endsGarbage(p, quoted); p++) {
            end = Syntax.isWhite(syntax.at(p)) ? end : p + 1;
        }
        return new Extent(end, p, false, false);
    }

    private boolean endsGarbage(long p, boolean quoted) throws IOException {
        int c = syntax.token(p);
        if (c != ',' && c != ']') {
            return c == '{' && prose.startsJson(p);
        }
        long next = syntax.skipSpaces(syntax.afterToken(p));
        if (c == ']') {
            return syntax.at(syntax.skipBlank(next)) == END;
        }
        return !quoted || syntax.endsLine(next) || syntax.at(next) == '{' || syntax.isQuote(next);
    }

    /** Null unless the value closed and what follows shows that it did not close early. */
    private @Nullable Extent accept(Place place, ValueScanner.Scan scan) throws IOException {
        if (!scan.closed() || syntax.isQuote(place.start())) {
            return null;
        }
        long end = scan.stop();
        long after = syntax.skipSpaces(end);
        boolean comma = syntax.at(after) == ',';
        long next = comma ? syntax.skipSpaces(after + 1) : after;
        Extent extent = new Extent(end, comma ? after + 1 : end, true, scan.spansLines());
        if (syntax.endsLine(next) || syntax.spaceWidth(next) > 0) {
            return goesOnBelow(place, scan, syntax.skipBlank(next)) ? null : extent;
        }
        if (closesDeep(place, scan) && syntax.firstKey(next) == Syntax.NO_KEY && isMemberBelow(next)) {
            return null;
        }
        if (place.inArray()) {
            return fitsArray(next, comma) ? extent : null;
        }
        if (syntax.at(next) == '{' || (syntax.token(next) == '[' && prose.startsJson(next)) || syntax.isFence(next)) {
            // A line that lost its start may begin with the nested objects of a list.
            boolean fragment = comma
                    && place.afterLine()
                    && place.startsLine()
                    && syntax.firstKey(place.start()) != place.previousKey();
            return fragment ? null : extent;
        }
        long chatterEnd = prose.end(next);
        return syntax.endsLine(chatterEnd) ? new Extent(chatterEnd, chatterEnd, true, scan.spansLines()) : null;
    }

    private boolean fitsArray(long next, boolean comma) throws IOException {
        int c = syntax.token(next);
        if (c == ']') {
            long after = syntax.skipSpaces(syntax.afterToken(next));
            return syntax.at(after) == ',' ? !syntax.isMember(syntax.skipSpaces(after + 1)) : syntax.at(after) != '}';
        }
        return comma ? c != '}' && !syntax.isMember(next) : c == '{' || syntax.commentEnd(next) > next;
    }

    private boolean goesOnBelow(Place place, ValueScanner.Scan scan, long next) throws IOException {
        if (syntax.at(next) == '}') {
            return scan.spansLines() || (place.inArray() && !place.afterLine());
        }
        return closesDeep(place, scan) && syntax.isMember(next);
    }

    private boolean isMemberBelow(long p) throws IOException {
        return syntax.isMember(syntax.skipBlank(syntax.lineEnd(p, p + Prose.SHORT_BYTES)));
    }

    /** Whether the closing bracket is on a line that is further in than the opening one. */
    private boolean closesDeep(Place place, ValueScanner.Scan scan) throws IOException {
        return scan.spansLines() && syntax.skipSpaces(scan.lastLineStart()) - scan.lastLineStart() > place.column();
    }
}
