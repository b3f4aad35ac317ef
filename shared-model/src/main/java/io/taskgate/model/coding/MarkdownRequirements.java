package io.taskgate.model.coding;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.text.Line;
import io.taskgate.model.text.Names;
import io.taskgate.model.text.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads requirements from a Markdown list, from headings with labelled lines, or from a table. */
final class MarkdownRequirements {
    private static final String EMPHASIS = "[*_`]{0,3}";
    private static final Pattern HEADING = Pattern.compile("\\h*+#{1,6}\\h+");
    private static final Pattern ID =
            Pattern.compile(EMPHASIS + "\\[?([A-Z][A-Za-z_.-]{0,30}\\d(?:[\\w.-]{0,30}[A-Za-z\\d])?)\\]?" + EMPHASIS
                    + "(?:\\h*:" + EMPHASIS + "\\h*|\\h+[-–—]\\h+|(?<=[*\\]`])\\h+|\\h*$)");

    private final List<String> fields;
    private final Map<String, String> fieldByLabel = new HashMap<>();
    private final Pattern label;
    private final ArrayNode requirements = Json.array();
    private @Nullable ObjectNode current;
    private String lastField = "";

    MarkdownRequirements(Map<String, List<String>> labels) {
        fields = List.copyOf(labels.keySet());
        List<String> spellings = new ArrayList<>();
        labels.forEach((field, others) -> Stream.concat(Stream.of(field), others.stream())
                .forEach(name -> {
                    fieldByLabel.put(Names.normalise(name), field);
                    spellings.add(
                            Stream.of(name.split("[ _-]")).map(Pattern::quote).collect(joining("[ _-]")));
                }));
        spellings.sort(Comparator.comparingInt(String::length).reversed());
        String any = "(?:" + String.join("|", spellings) + ")";
        // In mid-line a single word and a colon may be the text's own, so a label there is long or emphasised.
        String inMidLine =
                "(?:(?<=[.;!?])\\h+|\\h+[|–—-]\\h+|\\h+(?<bracket>\\()|\\h+(?=[*_]))(?=[*_]|\\w+[ _-]\\w+\\W{0,3}:)";
        label = Pattern.compile(
                "(?:^|" + inMidLine + ")" + EMPHASIS + "(?<name>" + any + ")" + EMPHASIS + ":" + EMPHASIS
                        + "(?:\\h+|$)",
                Pattern.CASE_INSENSITIVE);
    }

    ArrayNode read(List<Line> section) throws NotReadable {
        if (section.get(0).text().strip().startsWith("|")) {
            return table(section);
        }
        int indent = Texts.skipSpace(section.get(0).text(), 0);
        boolean afterThought = false;
        for (Line line : section) {
            if (!line.isBlank()) {
                readLine(line, indent, afterThought);
            }
            afterThought = MarkdownLists.endsThought(line);
        }
        return requirements;
    }

    private void readLine(Line line, int indent, boolean afterThought) throws NotReadable {
        String text = undressed(line.text());
        boolean prose = line.kind() == Line.Kind.PROSE;
        boolean topLevel = MarkdownLists.startsParagraph(line, indent);
        Matcher id = ID.matcher(text);
        if (prose && label.matcher(text).lookingAt()) {
            readFields("", text, line);
        } else if (prose && topLevel && id.lookingAt()) {
            put(fields.get(0), id.group(1), line);
            String rest = text.substring(id.end());
            boolean boldRunsOn = id.group().startsWith("**") && id.group().indexOf("**", 2) < 0;
            readFields(fields.get(1), boldRunsOn ? rest.replaceFirst("\\*\\*", "") : rest, line);
        } else if (current != null && lastField.equals(fields.get(0))) {
            readFields(fields.get(1), text, line);
        } else if (current == null || (topLevel && afterThought) || (prose && isOwnItem(line, text, topLevel))) {
            throw NotReadable.leftOver(line);
        } else {
            String before = current.path(lastField).asText();
            current.put(lastField, before.isEmpty() ? Texts.strip(line.text()) : before + "\n" + line.text());
        }
    }

    /** A bullet beside the requirements, or one below with a label that the profile does not have. */
    private static boolean isOwnItem(Line line, String text, boolean topLevel) {
        boolean bullet = text.length() < Texts.strip(line.text()).length();
        return bullet && (topLevel || text.matches("\\W{0,3}\\w+(?: \\w+)?\\W{0,3}:.*"));
    }

    private static String undressed(String line) {
        for (Pattern dress : List.of(MarkdownLists.MARKER, HEADING)) {
            Matcher start = dress.matcher(line);
            if (start.lookingAt()) {
                return Texts.strip(line.substring(start.end()));
            }
        }
        return Texts.strip(line);
    }

    /** Splits a line at its labels; what comes before the first belongs to {@code firstField}. */
    private void readFields(String firstField, String text, Line line) throws NotReadable {
        String field = firstField;
        int from = 0;
        boolean bracketed = false;
        Matcher next = label.matcher(text);
        while (next.find()) {
            if (next.start() > 0) {
                put(field, text.substring(from, next.start()), line);
            }
            field = requireNonNull(fieldByLabel.get(Names.normalise(next.group("name"))));
            from = next.end();
            bracketed = next.group("bracket") != null;
        }
        if (!text.isEmpty()) {
            put(field, bracketed ? text.substring(from).replaceFirst("\\)\\.?$", "") : text.substring(from), line);
        }
    }

    private void put(String field, String value, Line line) throws NotReadable {
        if (field.equals(fields.get(0))) {
            current = requirements.addObject();
        }
        if (current == null || current.has(field)) {
            throw NotReadable.leftOver(line);
        }
        current.put(field, Texts.strip(value));
        lastField = field;
    }

    private ArrayNode table(List<Line> section) throws NotReadable {
        List<String> columns = new ArrayList<>();
        for (String title : cells(section.get(0))) {
            String field = fieldByLabel.get(Names.normalise(title));
            if (field == null || columns.contains(field)) {
                throw NotReadable.leftOver(section.get(0));
            }
            columns.add(field);
        }
        for (Line row : section.subList(1, section.size())) {
            if (row.text().matches("[\\s|:-]*")) {
                continue;
            }
            List<String> cells = cells(row);
            if (cells.size() != columns.size()) {
                throw NotReadable.leftOver(row);
            }
            ObjectNode requirement = requirements.addObject();
            for (int i = 0; i < cells.size(); i++) {
                boolean isId = columns.get(i).equals(fields.get(0));
                requirement.put(columns.get(i), isId ? cells.get(i).replaceAll("^[*`]+|[*`]+$", "") : cells.get(i));
            }
        }
        return requirements;
    }

    private static List<String> cells(Line row) {
        String inner = row.text().strip().replaceAll("^\\||(?<!\\\\)\\|$", "");
        return Stream.of(inner.split("(?<!\\\\)\\|", -1))
                .map(cell -> Texts.strip(cell.replace("\\|", "|")))
                .toList();
    }
}
