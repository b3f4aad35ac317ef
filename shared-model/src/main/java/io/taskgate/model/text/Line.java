package io.taskgate.model.text;

import java.util.ArrayList;
import java.util.List;

/**
 * One line of a Markdown text, without its line break.
 *
 * @param start the offset of its first character in the whole text
 */
public record Line(String text, int start, Kind kind) {

    /** Whether a line is prose, or part of a fenced code block. */
    public enum Kind {
        PROSE,
        FENCE_OPEN,
        CODE,
        FENCE_CLOSE
    }

    public int end() {
        return start + text.length();
    }

    public boolean isBlank() {
        return Texts.isBlank(text);
    }

    /** Splits at LF, CRLF and CR. */
    public static List<Line> split(String text) {
        List<Line> lines = new ArrayList<>();
        for (LineCursor line = new LineCursor(text); line.next(); ) {
            lines.add(new Line(text.substring(line.start(), line.end()), line.start(), line.kind()));
        }
        return lines;
    }
}
