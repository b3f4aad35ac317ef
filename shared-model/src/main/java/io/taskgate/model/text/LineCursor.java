package io.taskgate.model.text;

/** Steps through the {@linkplain Line lines} of a Markdown text without copying them. */
public final class LineCursor {
    private final String text;
    private int nextLf = -1;
    private int nextCr = -1;
    private int nextStart;
    private int start;
    private int wordsStart;
    private int end;
    private Line.Kind kind = Line.Kind.PROSE;
    private String fence = "";

    public LineCursor(String text) {
        this.text = text;
    }

    /** Moves to the next line; false when there is none. */
    public boolean next() {
        start = nextStart;
        if (start >= text.length()) {
            return false;
        }
        nextLf = nextLf < start ? Texts.indexOrEnd(text, '\n', start) : nextLf;
        nextCr = nextCr < start ? Texts.indexOrEnd(text, '\r', start) : nextCr;
        end = Math.min(nextLf, nextCr);
        nextStart = end + (nextLf == end + 1 ? 2 : 1);
        wordsStart = start;
        while (wordsStart < end && Texts.isSpace(text.charAt(wordsStart))) {
            wordsStart++;
        }
        kind = fence.isEmpty() ? Line.Kind.PROSE : Line.Kind.CODE;
        if (wordsStart < end && (text.charAt(wordsStart) == '`' || text.charAt(wordsStart) == '~')) {
            followFence(text.substring(wordsStart, wordsEnd()));
        }
        return true;
    }

    /** As in CommonMark, only a bare fence at least as long as the opening one closes it. */
    private void followFence(String line) {
        int marks = 1;
        while (marks < line.length() && line.charAt(marks) == line.charAt(0)) {
            marks++;
        }
        if (fence.isEmpty() && marks >= 3 && line.indexOf('`', marks) < 0) {
            fence = line.substring(0, marks);
            kind = Line.Kind.FENCE_OPEN;
        } else if (!fence.isEmpty() && marks == line.length() && line.startsWith(fence)) {
            fence = "";
            kind = Line.Kind.FENCE_CLOSE;
        }
    }

    public int start() {
        return start;
    }

    /** Before its line break. */
    public int end() {
        return end;
    }

    /** After its indentation. */
    public int wordsStart() {
        return wordsStart;
    }

    /** Before the white space at its end. A blank line's words end where they start. */
    public int wordsEnd() {
        return wordsStart == end ? end : Texts.skipSpaceBack(text, end);
    }

    public Line.Kind kind() {
        return kind;
    }
}
