package io.taskgate.files;

import static io.taskgate.files.Window.END;

import java.io.IOException;

/** Judges whether a bracket inside one broken record starts the next record, ends the array, or belongs to it. */
final class RecordStarts {
    private static final int MOST_SIBLINGS = 256;

    private final Syntax syntax;
    private final ValueScanner scanner;
    private final Prose prose;
    private final Place place;
    private final Trail trail;
    private final long object;
    private final long key;
    private final int quote;
    private final boolean headless;
    private final boolean block;
    private long innerEnd;
    private long soundUntil;
    private boolean sameKeyOnly;
    private boolean keyNests;
    private boolean nestsWithoutIndent;

    RecordStarts(Syntax syntax, ValueScanner scanner, Prose prose, Place place, Trail trail) throws IOException {
        this.syntax = syntax;
        this.scanner = scanner;
        this.prose = prose;
        this.place = place;
        this.trail = trail;
        this.object = syntax.objectAt(place.start());
        this.key = syntax.firstKey(place.start());
        this.quote = syntax.keyQuote(place.start());
        this.headless = syntax.isMember(place.start());
        int first = syntax.token(syntax.skipBlank(object + 1));
        this.block = headless
                ? !place.afterLine() && place.startsLine()
                : syntax.endsLine(syntax.skipSpaces(object + 1)) && first != '{' && first != '[' && first != END;
    }

    /** Whether the record opens with a brace on a line of its own, as indented JSON does. */
    boolean isBlock() {
        return block;
    }

    /** Up to here the grammar held, which outweighs a blind count of brackets. */
    void soundUntil(long position) {
        soundUntil = position;
    }

    /** Asks for the strongest evidence, while the record may yet prove sound and merely huge. */
    void requireSameKey(boolean required) {
        sameKeyOnly = required;
    }

    /** @param column where the bracket stands if it is the first thing on its line, otherwise -1 */
    boolean isRecord(long p, long column) throws IOException {
        if (p <= object) {
            return false;
        }
        long found = syntax.firstKey(p);
        boolean sameKey = found != Syntax.NO_KEY && (found == key || found == place.previousKey());
        if (column >= 0 && column <= place.column() && (sameKey || startsOtherLine(p, column))) {
            return true;
        }
        if (syntax.at(p) != '{') {
            return false;
        }
        if (sameKey) {
            return repeatsKey(p, column);
        }
        boolean pastFault = syntax.skipBlank(p + 1) + 1 >= soundUntil;
        boolean afterObject = pastFault && !sameKeyOnly && maySharePlace() && trail.isBalanced() && trail.endsObject();
        return afterObject && found != Syntax.NO_KEY && isWholeValue(p, ",]{") && !isInInnerList(p);
    }

    boolean isArrayEnd(long p, long column) throws IOException {
        boolean outdented = column >= 0 && (column < place.column() || (column == 0 && trail.lines() == 0));
        if (!place.inArray() || sameKeyOnly || !(outdented || trail.brackets() <= 0)) {
            return false;
        }
        long after = syntax.afterToken(p);
        long next = syntax.skipBlank(after);
        if (syntax.at(next) == END) {
            return true;
        }
        return (outdented || trail.endsObject())
                && ((syntax.token(next) == '[' && prose.startsJson(next))
                        || (trail.endsObject() && prose.fillsRest(after)));
    }

    /** An object with another first key, at the start of a line and no further in than the record. */
    private boolean startsOtherLine(long p, long column) throws IOException {
        int found = syntax.keyQuote(p);
        if (found == 0 || (sameKeyOnly && trail.awaitsValue())) {
            return false;
        }
        boolean sameQuote = quote == 0 || found == quote;
        if (block) {
            boolean aligned = headless ? column < place.column() : column == place.column() && trail.isIndented();
            return aligned && sameQuote && isWholeValue(p, ",]{[");
        }
        if (place.afterLine()) {
            return sameQuote || isWholeValue(p, ",]{[");
        }
        if (!trail.awaitsValue()) {
            return sameQuote || (trail.lines() == 0 && isWholeValue(p, ",]{["));
        }
        boolean nextRecord = place.inArray()
                ? trail.last() == ',' && (trail.braces() <= 0 || trail.brackets() <= 0)
                : isWholeValue(p, "{[") || (trail.isBalanced() && trail.endsObject());
        nestsWithoutIndent |= !nextRecord;
        return nextRecord && (!nestsWithoutIndent || trail.isBalanced());
    }

    /** An object with the record's own first key, within a line or further in than the record. */
    private boolean repeatsKey(long p, long column) throws IOException {
        if (trail.last() == '[' || trail.last() == ':') {
            boolean appended = !place.inArray() && !block && isWholeValue(p, "{");
            keyNests |= !appended;
            return appended;
        }
        if (keyNests && trail.braces() > 0 && trail.brackets() > 0) {
            return false;
        }
        if (trail.last() == ',') {
            return maySharePlace() && !isInInnerList(p);
        }
        // Further records were appended to a file that had been cut off.
        boolean appended = !place.inArray() && (column >= 0 || isWholeValue(p, "{"));
        return !(block && place.startsLine()) && (trail.last() == '}' || appended);
    }

    /** Whether the next record need not start a line. */
    private boolean maySharePlace() {
        return !place.startsLine() || (!block && !place.afterLine());
    }

    /** Whether the objects from here on lead to the end of a list that is itself inside an object. */
    private boolean isInInnerList(long from) throws IOException {
        long p = from;
        for (int i = 0; from >= innerEnd && i < MOST_SIBLINGS && p - from < Window.LOOKAHEAD; i++) {
            ValueScanner.Scan scan = scanner.scan(p, (int) (from + Window.LOOKAHEAD - p));
            long after = syntax.skipBlank(scan.stop());
            if (!scan.closed() || (syntax.at(after) != ',' && syntax.at(after) != ']')) {
                break;
            }
            p = syntax.skipBlank(after + 1);
            if (syntax.at(after) == ']') {
                boolean member = syntax.at(p) == ',' && syntax.isMember(syntax.skipBlank(p + 1));
                innerEnd = member || syntax.at(p) == '}' ? after : innerEnd;
                break;
            }
        }
        return from < innerEnd;
    }

    private boolean isWholeValue(long p, String followers) throws IOException {
        ValueScanner.Scan scan = scanner.scan(p, Window.LOOKAHEAD);
        if (!scan.closed()) {
            return false;
        }
        int next = syntax.token(syntax.skipBlank(scan.stop()));
        return next == END || followers.indexOf(next) >= 0;
    }
}
