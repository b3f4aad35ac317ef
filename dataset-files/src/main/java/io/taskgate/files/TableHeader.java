package io.taskgate.files;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.text.Texts;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * How a table is written, and what its columns are called.
 *
 * @param keys up to the last column with a name; empty for a column without one
 * @param end the position of the line break after the header
 * @param fenced whether a code fence stands above it, so that another may close the table
 */
record TableHeader(char separator, boolean spaced, List<String> keys, long end, boolean fenced) {

    static TableHeader of(Row row, char separator, boolean spaced, boolean fenced, String name)
            throws UnreadableFileException {
        List<String> keys = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (String cell : row.cells().subList(0, row.extent())) {
            String key = ColumnNames.of(cell);
            if (!key.isEmpty() && !seen.add(key)) {
                throw new UnreadableFileException(
                        name,
                        "has two columns named " + Texts.quote(ColumnNames.readable(key)) + " (columns "
                                + (keys.indexOf(key) + 1) + " and " + (keys.size() + 1) + "); rename or remove one");
            }
            keys.add(key);
        }
        return new TableHeader(separator, spaced, List.copyOf(keys), row.end(), fenced);
    }

    /** Whether each cell that holds something has a column. */
    boolean holds(Row row) {
        return row.isSound() && row.extent() <= keys.size();
    }

    /** Whether the row also has a cell for each column. */
    boolean isMatchedBy(Row row) {
        return holds(row) && row.cells().size() >= keys.size();
    }

    /** A short row lacks the last keys. A column with no name is left out where it is empty or numbers the rows. */
    ObjectNode object(Row row, UnaryOperator<String> text) {
        ObjectNode object = Json.object();
        boolean leading = true;
        for (int column = 0; column < Math.min(keys.size(), row.cells().size()); column++) {
            String cell = row.cells().get(column);
            String key = keys.get(column);
            leading &= key.isEmpty();
            if (!key.isEmpty()) {
                object.put(key, text.apply(cell));
            } else if (!cell.isBlank() && !(leading && isIndex(cell))) {
                object.put(spareKey(column), text.apply(cell));
            }
        }
        return object;
    }

    private String spareKey(int column) {
        String key = "column_" + (column + 1);
        while (keys.contains(key)) {
            key += "_";
        }
        return key;
    }

    private static boolean isIndex(String cell) {
        return cell.strip().chars().allMatch(c -> c >= '0' && c <= '9');
    }
}
