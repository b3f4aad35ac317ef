package io.taskgate.model.coding;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.TaskShape;
import io.taskgate.model.profile.TaskShape.AnswerPart;
import io.taskgate.model.text.Line;
import io.taskgate.model.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads an answer written as Markdown sections. Every line must end up in a part, or be a heading, fence or rule. */
final class MarkdownAnswer {
    private static final Pattern HASHES = Pattern.compile(" {0,3}(#{1,6})\\h");
    private static final Pattern NUMBERING = Pattern.compile("^[\\s#*_]*+(?:(?i:part|section)\\h)?\\d[\\d.]*+[.):]?");
    private static final Pattern RULE = Pattern.compile("\\s*+(?:-{3,}+|={3,}+|\\*{3,}+|_{3,}+)\\s*+");
    private static final Pattern OUTER_FENCE =
            Pattern.compile("(?s)\\s*+(`{3,}+)(?:markdown|md)\\h*\\R(.*)\\R\\1\\s*+");
    private static final int LONGEST_HEADING = 80;

    private record Heading(int line, int level, AnswerPart part) {}

    private MarkdownAnswer() {}

    static boolean hasHeadings(String text, TaskShape shape) {
        return !headings(Line.split(text), shape).isEmpty();
    }

    static ObjectNode read(String markdown, TaskShape shape) throws NotReadable {
        Matcher fenced = OUTER_FENCE.matcher(markdown);
        String text = fenced.matches() ? fenced.group(2) : markdown;
        List<Line> lines = Line.split(text);
        List<Heading> headings = headings(lines, shape);
        if (headings.isEmpty()) {
            throw new NotReadable("is neither a JSON object nor Markdown with a heading for each part");
        }
        List<Line> preamble = trimmed(lines.subList(0, headings.get(0).line()));
        boolean onlyATitle = preamble.size() == 1
                && level(preamble.get(0)) > 0
                && shape.isChatter(preamble.get(0).text());
        if (!preamble.isEmpty() && !onlyATitle) {
            throw NotReadable.leftOver(preamble.get(0));
        }
        Map<String, JsonNode> found = new HashMap<>();
        for (int i = 0; i < headings.size(); i++) {
            Heading heading = headings.get(i);
            int end = i + 1 < headings.size() ? headings.get(i + 1).line() : lines.size();
            List<Line> section = trimmed(lines.subList(heading.line() + 1, end));
            if (!section.isEmpty() && found.put(heading.part().key(), part(heading, section, text, shape)) != null) {
                throw new NotReadable(
                        "is Markdown with two sections for " + heading.part().key());
            }
        }
        ObjectNode parts = Json.object();
        for (String key : shape.answer().keySet()) {
            if (!found.containsKey(key)) {
                throw new NotReadable("is Markdown with no section for " + key);
            }
            parts.set(key, found.get(key));
        }
        return parts;
    }

    /** Where any known heading has hashes, only those count; otherwise a bold or plain line that names a part does. */
    private static List<Heading> headings(List<Line> lines, TaskShape shape) {
        Map<String, AnswerPart> byTitle = new HashMap<>();
        for (AnswerPart part : shape.answer().values()) {
            byTitle.put(title(part.key()), part);
            part.headings().forEach(heading -> byTitle.put(title(heading), part));
        }
        List<Heading> headings = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            boolean candidate = line.kind() == Line.Kind.PROSE
                    && line.text().length() <= LONGEST_HEADING
                    && !line.text().matches("\\s*(?:[-+*]\\h|[\"'|]).*");
            AnswerPart part = candidate ? byTitle.get(title(line.text())) : null;
            if (part != null) {
                headings.add(new Heading(i, level(line), part));
            }
        }
        boolean hashes = headings.stream().anyMatch(heading -> heading.level() > 0);
        return headings.stream()
                .filter(heading -> heading.level() > 0 == hashes)
                .toList();
    }

    private static String title(String heading) {
        return Names.normalise(NUMBERING
                .matcher(heading)
                .replaceFirst("")
                .replaceAll("[&/]", "and")
                .replaceFirst("\\([^()]{1,20}\\)\\W*$", ""));
    }

    private static int level(Line line) {
        Matcher hashes = HASHES.matcher(line.text());
        return line.kind() == Line.Kind.PROSE && hashes.lookingAt()
                ? hashes.group(1).length()
                : 0;
    }

    private static List<Line> trimmed(List<Line> lines) {
        Predicate<Line> dress = line -> line.isBlank()
                || (line.kind() == Line.Kind.PROSE && RULE.matcher(line.text()).matches());
        int from = 0;
        int to = lines.size();
        while (from < to && dress.test(lines.get(from))) {
            from++;
        }
        while (from < to && dress.test(lines.get(to - 1))) {
            to--;
        }
        return lines.subList(from, to);
    }

    private static JsonNode part(Heading heading, List<Line> section, String text, TaskShape shape) throws NotReadable {
        Line last = section.get(section.size() - 1);
        if (last.kind() == Line.Kind.CODE || last.kind() == Line.Kind.FENCE_OPEN) {
            throw new NotReadable("is Markdown with a code fence that never closes");
        }
        for (Line line : section) {
            if (level(line) > 0 && level(line) <= heading.level()) {
                throw NotReadable.leftOver(line);
            }
        }
        return switch (heading.part().kind()) {
            case TEXT -> verbatim(section, text);
            case CODE -> code(section, text);
            case LIST -> MarkdownLists.items(section);
            case REQUIREMENTS -> new MarkdownRequirements(shape.requirementLabels()).read(section);
        };
    }

    /** Code is one fenced block and nothing else, or has no fence at all. */
    private static JsonNode code(List<Line> section, String text) throws NotReadable {
        if (section.stream().allMatch(line -> line.kind() == Line.Kind.PROSE)) {
            boolean indented = section.stream()
                    .allMatch(line -> line.isBlank() || line.text().startsWith("    "));
            return indented
                    ? TextNode.valueOf(verbatim(section, text).asText().replaceAll("(?m)^ {4}", ""))
                    : verbatim(section, text);
        }
        if (!section.get(0).text().matches("\\s*[`~]{3,}\\h*[\\w+#.-]*\\s*")) {
            throw NotReadable.leftOver(section.get(0));
        }
        for (int i = 1; i < section.size(); i++) {
            if (section.get(i - 1).kind() == Line.Kind.FENCE_CLOSE) {
                throw NotReadable.leftOver(
                        trimmed(section.subList(i, section.size())).get(0));
            }
        }
        return verbatim(section.subList(1, section.size() - 1), text);
    }

    private static JsonNode verbatim(List<Line> lines, String text) {
        return TextNode.valueOf(
                lines.isEmpty()
                        ? ""
                        : text.substring(
                                lines.get(0).start(),
                                lines.get(lines.size() - 1).end()));
    }
}
