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

    /** Splits at LF, CRLF and CR. As in CommonMark, only a bare fence at least as long as the opening one closes it. */
    public static List<Line> split(String text) {
        List<Line> lines = new ArrayList<>();
        String fence = "";
        int start = 0;
        for (String line : (Iterable<String>) text.lines()::iterator) {
            String marks = fenceMarks(line);
            Kind kind = fence.isEmpty() ? Kind.PROSE : Kind.CODE;
            if (fence.isEmpty() && !marks.isEmpty()) {
                fence = marks;
                kind = Kind.FENCE_OPEN;
            } else if (!fence.isEmpty()
                    && marks.startsWith(fence)
                    && Texts.strip(line).equals(marks)) {
                fence = "";
                kind = Kind.FENCE_CLOSE;
            }
            lines.add(new Line(line, start, kind));
            start += line.length();
            start += text.startsWith("\r\n", start) ? 2 : 1;
        }
        return lines;
    }

    private static String fenceMarks(String line) {
        int start = Texts.skipSpace(line, 0);
        if (!line.startsWith("```", start) && !line.startsWith("~~~", start)) {
            return "";
        }
        int end = start;
        while (end < line.length() && line.charAt(end) == line.charAt(start)) {
            end++;
        }
        return line.indexOf('`', end) >= 0 ? "" : line.substring(start, end);
    }
}
