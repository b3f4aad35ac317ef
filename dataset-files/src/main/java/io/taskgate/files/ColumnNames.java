package io.taskgate.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toUnmodifiableMap;

import io.taskgate.model.Payload;
import io.taskgate.model.record.Columns;
import io.taskgate.model.text.Texts;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reads a header's cells as names. Like cells, names have one char for each byte. */
final class ColumnNames {
    private static final int LONGEST_NAME = 64;
    private static final int MOST_WORDS = 4;
    private static final Pattern BETWEEN_WORDS = Pattern.compile("(?<=[a-z])[\\h\\v_.-]++(?=[a-z])");
    private static final Pattern UNNAMED_BY_PANDAS = Pattern.compile("Unnamed: [0-9.]+");
    private static final Pattern CODE_OR_LIST = Pattern.compile("[{}\"=,;|\t]");
    private static final Pattern SENTENCE = Pattern.compile("(\\s.*[.?!]|[:。？！])$");
    private static final Map<String, String> KNOWN =
            Columns.KNOWN.stream().collect(toUnmodifiableMap(ColumnNames::folded, Function.identity()));

    private ColumnNames() {}

    /** The key for a column; empty if it has no name. */
    static String of(String cell) {
        String name = Texts.strip(readable(cell));
        if (UNNAMED_BY_PANDAS.matcher(name).matches()) {
            return "";
        }
        return KNOWN.getOrDefault(
                folded(name), new String(name.getBytes(isUtf8(cell) ? UTF_8 : ISO_8859_1), ISO_8859_1));
    }

    static boolean isKnown(String cell) {
        return cell.length() <= LONGEST_NAME && Columns.KNOWN.contains(of(cell));
    }

    /** Whether a cell could be a column's name, or is blank, rather than a number or a sentence. */
    static boolean isPlausible(String cell) {
        String name = Texts.strip(readable(cell));
        return name.isEmpty()
                || (name.length() <= LONGEST_NAME
                        && name.chars().anyMatch(c -> Character.isLetter(c) || c == '#')
                        && name.split("\\s+", -1).length <= MOST_WORDS
                        && !CODE_OR_LIST.matcher(name).find()
                        && !isSentence(cell));
    }

    static boolean isSentence(String cell) {
        String text = Texts.strip(readable(cell));
        return text.length() > 4 * LONGEST_NAME || SENTENCE.matcher(text).find();
    }

    static String readable(String cell) {
        return isUtf8(cell) ? new String(cell.getBytes(ISO_8859_1), UTF_8) : cell;
    }

    private static boolean isUtf8(String cell) {
        return Payload.of(cell.getBytes(ISO_8859_1)).text() != null;
    }

    private static String folded(String name) {
        return BETWEEN_WORDS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    }
}
