package io.taskgate.files;

/** What has been seen of a broken record so far. Brackets are counted blindly, inside strings too. */
final class Trail {
    private long braces;
    private long brackets;
    private int last;
    private int beforeLast;
    private long end;
    private long previousEnd;
    private long lines;
    private long firstLineEnd;
    private boolean indented;

    /** @param headless whether the record has lost its opening brace */
    Trail(boolean headless) {
        this.braces = headless ? 1 : 0;
    }

    /** Takes each byte that is not white space. */
    void add(int c, long position) {
        braces += c == '{' ? 1 : c == '}' ? -1 : 0;
        brackets += c == '[' ? 1 : c == ']' ? -1 : 0;
        beforeLast = last;
        last = c;
        previousEnd = end;
        end = position + 1;
    }

    void startLine(boolean deeper) {
        if (lines++ == 0) {
            firstLineEnd = end;
            indented = deeper;
        }
    }

    long braces() {
        return braces;
    }

    long brackets() {
        return brackets;
    }

    boolean isBalanced() {
        return braces == 0 && brackets == 0;
    }

    int last() {
        return last;
    }

    /** Whether it ends in a closing brace, with or without a comma. */
    boolean endsObject() {
        return last == '}' || (last == ',' && beforeLast == '}');
    }

    /** Whether a nested value could come next. */
    boolean awaitsValue() {
        return last == '[' || last == ':' || last == ',';
    }

    long end() {
        return end;
    }

    long endWithoutComma() {
        return last == ',' && previousEnd > 0 ? previousEnd : end;
    }

    /** The number of lines after the first, blank ones aside. */
    long lines() {
        return lines;
    }

    long firstLineEnd() {
        return firstLineEnd;
    }

    /** Whether the second line is further in than the first. */
    boolean isIndented() {
        return indented;
    }
}
