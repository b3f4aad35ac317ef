package io.taskgate.files;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random records in one layout, for properties. */
record Sample(Style style, List<String> records) {
    private static final List<String> WORDS = List.of(
            "plain", "it's", "{", "}", "[", "]", "},{", "\\\"", "\\\\", "\\n", "//", "```", "é", "漢", "🚗", "“", ": ");

    enum Style {
        LINES("", "\n", "\n", null),
        ARRAY_LINES("", "\n", "\n", null),
        INDENTED_OBJECTS("", "\n", "\n", ""),
        JOINED("", "", "", null),
        COMMAS("", ", ", "", null),
        ONE_LINE_ARRAY("[", ", ", "]", null),
        ELEMENT_PER_LINE("[\n", ",\n", "\n]\n", null),
        INDENTED_ARRAY("[\n  ", ",\n  ", "\n]", "  "),
        FENCED_ARRAY("Here you are:\n```json\n[\n    ", ",\n    ", "\n]\n```\nEnjoy!\n", "    ");

        private final String open;
        private final String separator;
        private final String close;
        private final String margin;

        Style(String open, String separator, String close, String margin) {
            this.open = open;
            this.separator = separator;
            this.close = close;
            this.margin = margin;
        }

        private String lineBreak(int depth) {
            return margin == null ? "" : "\n" + margin + "  ".repeat(depth);
        }
    }

    static Sample random(Style style, Random random) {
        return new Sample(
                style,
                Stream.generate(() -> record(style, random))
                        .limit(2 + random.nextInt(5))
                        .toList());
    }

    String text() {
        return style.open + String.join(style.separator, records) + style.close;
    }

    Sample with(int index, String record) {
        List<String> changed = new ArrayList<>(records);
        changed.set(index, record);
        return new Sample(style, changed);
    }

    /** Cuts a record off, or takes a quote or a bracket out or puts one in, anywhere after its first key. */
    static String corrupt(String record, Random random) {
        int from = record.indexOf(':') + 1;
        int[] marks = IntStream.range(from, record.lastIndexOf('}') + 1)
                .filter(i -> "\"{}[]".indexOf(record.charAt(i)) >= 0)
                .toArray();
        int at = marks[random.nextInt(marks.length)];
        return switch (random.nextInt(3)) {
            case 0 -> record.substring(0, at).strip();
            case 1 -> (record.substring(0, at) + record.substring(at + 1)).strip();
            default -> record.substring(0, at) + "\"{[".charAt(random.nextInt(3)) + record.substring(at);
        };
    }

    private static String record(Style style, Random random) {
        String turns = Stream.generate(() -> "%s{%s\"role\": \"user\",%2$s\"content\": %s%1$s}"
                        .formatted(style.lineBreak(2), style.lineBreak(3), string(random)))
                .limit(1 + random.nextInt(3))
                .collect(Collectors.joining(","));
        String object = "{%s\"id\": %s,%1$s\"messages\": [%s%1$s]%s}"
                .formatted(style.lineBreak(1), "\"r" + random.nextInt(100) + "\"", turns, style.lineBreak(0));
        return style == Style.ARRAY_LINES ? "[" + object + "]" : object;
    }

    private static String string(Random random) {
        return random.ints(random.nextInt(5), 0, WORDS.size())
                .mapToObj(WORDS::get)
                .collect(Collectors.joining(" ", "\"", "\""));
    }
}
