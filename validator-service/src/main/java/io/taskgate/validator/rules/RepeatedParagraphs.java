package io.taskgate.validator.rules;

import static java.util.stream.Collectors.joining;

import io.taskgate.model.text.Line;
import io.taskgate.model.text.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Finds a long passage that is there several times. In prose its copies may stand anywhere; in code, where the same
 * set-up or error handling rightly recurs, they must follow one another.
 */
record RepeatedParagraphs(int minChars, int repeats) {
    /** Fewer lines than this, repeated, are a table or an unrolled loop. */
    private static final int FEWEST_CODE_LINES = 3;

    private record Piece(String text, int start) {}

    Optional<Repetition> find(List<Line> lines, Predicate<Line> isProse) {
        List<Piece> prose = pieces(lines, isProse);
        List<Piece> code = pieces(lines, isProse.negate());
        return anywhere(prose)
                .or(() -> anywhere(paragraphs(lines, isProse)))
                .or(() -> running(sentences(prose), 1))
                .or(() -> running(paragraphs(lines, isProse.negate()), 1))
                .or(() -> running(code, FEWEST_CODE_LINES));
    }

    private Optional<Repetition> anywhere(List<Piece> pieces) {
        Map<String, List<Piece>> copies = new LinkedHashMap<>();
        for (Piece piece : pieces) {
            String text = withoutNumbering(piece.text());
            if (Texts.length(text) >= minChars) {
                copies.computeIfAbsent(text, unused -> new ArrayList<>()).add(piece);
            }
        }
        return copies.values().stream()
                .filter(same -> same.size() >= repeats)
                .findFirst()
                .map(same -> repetition(same.size(), same.get(0)));
    }

    /** Follows one period at a time, and takes the next from where the piece that breaks it last stood. */
    private Optional<Repetition> running(List<Piece> pieces, int fewestPieces) {
        Map<String, Integer> lastSeen = new HashMap<>();
        int period = 0;
        int run = 0;
        for (int i = 0; i < pieces.size(); i++) {
            Integer before = lastSeen.put(pieces.get(i).text(), i);
            if (period == 0 || !same(pieces, i, period)) {
                period = before == null ? 0 : i - before;
                run = 0;
                while (period > 0 && run < period - 1 && i - run - 1 >= period && same(pieces, i - run - 1, period)) {
                    run++;
                }
            }
            if (period >= fewestPieces
                    && ++run == period * (repeats - 1)
                    && isLong(pieces.subList(i - period + 1, i + 1))) {
                int end = i + 1;
                while (end < pieces.size() && same(pieces, end, period)) {
                    end++;
                }
                return Optional.of(repetition(repeats + (end - i - 1) / period, pieces.get(i - run - period + 1)));
            }
        }
        return Optional.empty();
    }

    private static boolean same(List<Piece> pieces, int i, int period) {
        return pieces.get(i).text().equals(pieces.get(i - period).text());
    }

    private boolean isLong(List<Piece> unit) {
        return unit.stream().mapToInt(piece -> Texts.length(piece.text()) + 1).sum() - 1 >= minChars;
    }

    private Repetition repetition(int count, Piece first) {
        int shown = first.text().lines().findFirst().orElse("").length();
        return new Repetition(
                "repeats a paragraph " + Texts.number(count) + " times",
                count,
                repeats - 1,
                first.start(),
                first.start() + shown);
    }

    private static List<Piece> pieces(List<Line> lines, Predicate<Line> wanted) {
        return lines.stream()
                .filter(line -> wanted.test(line) && !line.isBlank())
                .map(RepeatedParagraphs::piece)
                .toList();
    }

    private static Piece piece(Line line) {
        return new Piece(Texts.strip(line.text()), line.start() + Texts.skipSpace(line.text(), 0));
    }

    private static List<Piece> paragraphs(List<Line> lines, Predicate<Line> wanted) {
        List<Piece> paragraphs = new ArrayList<>();
        int first = 0;
        for (int i = 0; i <= lines.size(); i++) {
            if (i == lines.size() || lines.get(i).isBlank() || !wanted.test(lines.get(i))) {
                if (i > first) {
                    String text = lines.subList(first, i).stream()
                            .map(line -> Texts.strip(line.text()))
                            .collect(joining("\n"));
                    paragraphs.add(new Piece(text, piece(lines.get(first)).start()));
                }
                first = i + 1;
            }
        }
        return paragraphs;
    }

    private static List<Piece> sentences(List<Piece> lines) {
        List<Piece> sentences = new ArrayList<>();
        for (Piece line : lines) {
            String text = line.text();
            int start = 0;
            for (int at = 0; at < text.length(); at++) {
                char c = text.charAt(at);
                boolean last = at + 1 == text.length();
                if (last || c == '。' || ((c == '.' || c == '!' || c == '?') && Texts.isSpace(text.charAt(at + 1)))) {
                    sentences.add(new Piece(text.substring(start, at + 1), line.start() + start));
                    start = Texts.skipSpace(text, at + 1);
                }
            }
        }
        return sentences;
    }

    /** The same words under another step number or bullet are still the same paragraph. */
    private static String withoutNumbering(String text) {
        int at = 0;
        while (at < text.length() && (Character.isDigit(text.charAt(at)) || " .):*#-".indexOf(text.charAt(at)) >= 0)) {
            at++;
        }
        return text.substring(at);
    }
}
