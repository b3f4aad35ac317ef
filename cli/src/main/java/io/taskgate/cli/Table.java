package io.taskgate.cli;

import io.taskgate.model.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Rows printed in aligned columns. Numbers are aligned to the right. */
final class Table {
    private final List<List<Object>> rows = new ArrayList<>();
    private final boolean hasHeader;

    Table(String... header) {
        hasHeader = header.length > 0;
        if (hasHeader) {
            rows.add(List.of((Object[]) header));
        }
    }

    Table row(Object... cells) {
        rows.add(List.of(cells));
        return this;
    }

    void print(Terminal terminal, String indent) {
        if (rows.isEmpty()) {
            return;
        }
        List<Object> last = rows.get(rows.size() - 1);
        int[] widths = IntStream.range(0, last.size())
                .map(column -> rows.stream()
                        .mapToInt(row -> width(text(row.get(column))))
                        .max()
                        .orElse(0))
                .toArray();
        for (int i = 0; i < rows.size(); i++) {
            StringJoiner line = new StringJoiner("  ", indent, "");
            for (int column = 0; column < widths.length; column++) {
                String text = text(rows.get(i).get(column));
                String padding = " ".repeat(widths[column] - width(text));
                line.add(last.get(column) instanceof Number ? padding + text : text + padding);
            }
            String text = line.toString().stripTrailing();
            terminal.println(hasHeader && i == 0 ? terminal.styled(Terminal.Style.BOLD, text) : text);
        }
    }

    private static String text(Object cell) {
        return cell instanceof Number number ? Texts.number(number.longValue()) : Terminal.plain(cell.toString());
    }

    /** The columns that a text takes: East Asian letters and emoji take two, and combining marks none. */
    static int width(String text) {
        return text.codePoints()
                .map(c -> Character.getType(c) == Character.NON_SPACING_MARK
                        ? 0
                        : (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xFF01 && c <= 0xFF60) || c >= 0x1F300 ? 2 : 1)
                .sum();
    }
}
