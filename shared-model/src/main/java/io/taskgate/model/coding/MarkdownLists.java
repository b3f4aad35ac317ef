package io.taskgate.model.coding;

import com.fasterxml.jackson.databind.node.ArrayNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.text.Line;
import io.taskgate.model.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a Markdown list as plain items. */
final class MarkdownLists {
    /** A bullet or a number, with any check box. Group 1 is the indentation. */
    static final Pattern MARKER = Pattern.compile("(\\h*+)(?:[-+*•]|\\d{1,3}[.)])\\h+(?:\\[[ xX]\\]\\h+)?");

    private MarkdownLists() {}

    /** Nested and wrapped lines stay in their item. Text before the list, or a new paragraph or sentence after it, is left over. */
    static ArrayNode items(List<Line> section) throws NotReadable {
        List<StringBuilder> items = new ArrayList<>();
        int indent = Texts.skipSpace(section.get(0).text(), 0);
        boolean itemIsWhole = false;
        for (Line line : section) {
            Matcher marker = MARKER.matcher(line.text());
            if (line.kind() == Line.Kind.PROSE
                    && marker.lookingAt()
                    && marker.group(1).length() <= indent) {
                items.add(new StringBuilder(line.text().substring(marker.end())));
            } else if (items.isEmpty() || (itemIsWhole && startsParagraph(line, indent))) {
                throw NotReadable.leftOver(line);
            } else {
                items.get(items.size() - 1).append('\n').append(line.text());
            }
            itemIsWhole = endsThought(line);
        }
        ArrayNode list = Json.array();
        items.forEach(item -> list.add(Texts.strip(item.toString())));
        return list;
    }

    /** Whether an unindented line after this one starts something new, and is not its wrapped end. */
    static boolean endsThought(Line line) {
        return line.isBlank() || line.text().matches(".*[.!?]\\s*");
    }

    static boolean startsParagraph(Line line, int indent) {
        return !line.isBlank() && line.kind() != Line.Kind.CODE && Texts.skipSpace(line.text(), 0) <= indent;
    }
}
