package io.taskgate.curation.release.report;

import io.taskgate.curation.audit.result.Check;
import io.taskgate.model.text.Texts;
import io.taskgate.model.text.Urls;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds a Markdown page. It takes Markdown, so whatever a user or a record wrote goes through {@link #text} first. */
final class Markdown {
    private static final Pattern UNSEEN =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069&&[^\\n\\t]]");

    /** An underscore inside a word is no markup, and names are full of them. */
    private static final Pattern MARKUP =
            Pattern.compile("[\\\\`*\\[\\]<>|~&#$]|(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])");

    private static final Pattern OPENS_BLOCK = Pattern.compile("^(\\d+(?=[.)](?: |$))|(?=[-+=]))");
    private static final Pattern BACKTICKS = Pattern.compile("`+");

    private final StringJoiner blocks = new StringJoiner("\n\n", "", "\n");

    /** On one line, and with nothing that a renderer would act on. */
    static String text(String raw) {
        String escaped = MARKUP.matcher(oneLine(raw)).replaceAll("\\\\$0");
        return OPENS_BLOCK.matcher(escaped).replaceFirst("$1\\\\");
    }

    private static String oneLine(String raw) {
        return UNSEEN.matcher(raw).replaceAll(" ").replaceAll("\\s+", " ").strip();
    }

    static String share(long part, long whole) {
        return whole == 0 ? "" : Check.percent((double) part / whole);
    }

    /** Such as {@code a (12), b (3)}, the commonest first. */
    static String counts(Map<String, Long> counts) {
        return commonestFirst(counts)
                .map(count -> text(count.getKey()) + " (" + Texts.number(count.getValue()) + ")")
                .collect(Collectors.joining(", "));
    }

    static Stream<Map.Entry<String, Long>> commonestFirst(Map<String, Long> counts) {
        return counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue()
                        .reversed()
                        .thenComparing(Map.Entry.comparingByKey()));
    }

    static String link(String file) {
        return "[" + text(file) + "](" + Urls.encode(file) + ")";
    }

    Markdown heading(int level, String title) {
        return paragraph("#".repeat(level) + " " + title);
    }

    Markdown paragraph(String markdown) {
        if (!markdown.isBlank()) {
            blocks.add(markdown.strip());
        }
        return this;
    }

    /** A user's text, which keeps its paragraphs. */
    Markdown prose(String raw) {
        Stream.of(raw.split("\\R\\s*\\R", -1)).map(Markdown::text).forEach(this::paragraph);
        return this;
    }

    Markdown bullets(List<String> items) {
        return paragraph(items.stream().map(item -> "- " + item).collect(Collectors.joining("\n")));
    }

    /** Nothing when there are no rows. A title that starts with {@code >} aligns its column to the right. */
    Markdown table(List<String> titles, List<List<String>> rows) {
        if (rows.isEmpty()) {
            return this;
        }
        List<String> header =
                titles.stream().map(title -> title.replaceFirst("^>", "")).toList();
        List<String> rule = titles.stream()
                .map(title -> title.startsWith(">") ? "---:" : "---")
                .toList();
        return paragraph(Stream.concat(Stream.of(header, rule), rows.stream())
                .map(cells -> "| " + String.join(" | ", cells) + " |")
                .collect(Collectors.joining("\n")));
    }

    /** Any text, in a fence that it cannot close. */
    Markdown code(String language, String raw) {
        int longest = BACKTICKS
                .matcher(raw)
                .results()
                .mapToInt(run -> run.group().length())
                .max()
                .orElse(0);
        String fence = "`".repeat(Math.max(3, longest + 1));
        return paragraph(fence + language + "\n"
                + UNSEEN.matcher(raw.replace("\r\n", "\n")).replaceAll(" ") + "\n" + fence);
    }

    @Override
    public String toString() {
        return blocks.toString();
    }
}
