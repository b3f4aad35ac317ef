package io.taskgate.files;

import static io.taskgate.files.Syntax.isBreak;
import static io.taskgate.files.Window.END;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the end of one broken record, whose quotes and brackets cannot be trusted, by looking for where the next one
 * starts. The evidence is indentation, line starts and the first key, which the records of a file mostly share.
 */
final class Resync {
    /** Up to this many lines after a cut-off line are taken for bad lines of their own, not for the rest of it. */
    private static final int STRAY_LINES = 2;

    private final Syntax syntax;
    private final RecordStarts starts;
    private final Place place;
    private final Trail trail;

    Resync(Syntax syntax, RecordStarts starts, Place place, Trail trail) {
        this.syntax = syntax;
        this.starts = starts;
        this.place = place;
        this.trail = trail;
    }

    /** Null if the record goes on past the limit. A later call may go on from any later position. */
    @Nullable
    Extent find(long from, long limit) throws IOException {
        long lineStart = -1;
        for (long p = from; p < limit; p++) {
            int c = syntax.token(p);
            int space = syntax.spaceWidth(p);
            if (c == END) {
                return endBefore(p, false);
            } else if (isBreak(c)) {
                lineStart = p + 1;
            } else if (space > 0) {
                lineStart += lineStart >= 0 && syntax.isByteOrderMark(p) ? space : 0;
                p += space - 1;
            } else {
                long column = lineStart < 0 ? -1 : p - lineStart;
                if ((c == '{' || c == '[') && starts.isRecord(p, column)) {
                    return endBefore(p, true);
                }
                if ((c == ']' && starts.isArrayEnd(p, column)) || (column >= 0 && followsWholeLine(column))) {
                    return endBefore(p, false);
                }
                if (column >= 0) {
                    trail.startLine(column > place.column());
                }
                p = c == '[' || c == ']' ? syntax.afterToken(p) - 1 : p;
                trail.add(c, p);
                lineStart = -1;
            }
        }
        return null;
    }

    private boolean followsWholeLine(long column) {
        return trail.lines() == 0 && column <= place.column() && trail.isBalanced() && trail.endsObject();
    }

    private Extent endBefore(long next, boolean recordFollows) {
        boolean strayLines = !starts.isBlock()
                && place.startsLine()
                && (place.afterLine() || recordFollows)
                && trail.lines() > 0
                && trail.lines() <= STRAY_LINES
                && !trail.isIndented()
                && !trail.endsObject()
                && trail.last() != ']'
                && next - trail.firstLineEnd() < Syntax.PEEK;
        if (strayLines) {
            return new Extent(trail.firstLineEnd(), trail.firstLineEnd(), false, false);
        }
        // A comma at which the record was cut off belongs to it; one that leads to the next record does not.
        boolean separated = (recordFollows && place.inArray()) || (trail.braces() <= 0 && trail.endsObject());
        long end = separated ? trail.endWithoutComma() : trail.end();
        return new Extent(end, next, false, starts.isBlock() || trail.isIndented());
    }
}
