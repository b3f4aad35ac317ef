package io.taskgate.validator.rules;

import io.taskgate.model.text.Texts;
import java.util.List;
import java.util.Optional;

/**
 * Finds a long passage that is there several times. In prose its copies may stand anywhere; in code, where the same
 * set-up or error handling rightly recurs, they must follow one another.
 */
record RepeatedParagraphs(int minChars, int repeats) {
    /** Fewer lines than this, repeated, are a table or an unrolled loop. */
    private static final int FEWEST_CODE_LINES = 3;

    Optional<Repetition> find(Stretches stretches) {
        return anywhere(stretches.longLines)
                .or(() -> anywhere(stretches.longParagraphs))
                .or(() -> running(stretches.sentences, 1))
                .or(() -> running(stretches.codeParagraphs, 1))
                .or(() -> running(stretches.codeLines, FEWEST_CODE_LINES));
    }

    private Optional<Repetition> anywhere(List<Stretch> pieces) {
        if (pieces.size() < repeats) {
            return Optional.empty();
        }
        int[] earlier = earlierCopies(pieces);
        int[] copiesFrom = new int[pieces.size()];
        int first = -1;
        for (int i = pieces.size() - 1; i >= 0; i--) {
            copiesFrom[i]++;
            if (earlier[i] >= 0) {
                copiesFrom[earlier[i]] = copiesFrom[i];
            } else if (copiesFrom[i] >= repeats) {
                first = i;
            }
        }
        return first < 0 ? Optional.empty() : Optional.of(repetition(copiesFrom[first], pieces.get(first)));
    }

    /** Follows one period at a time, and takes the next from where the piece that breaks it last stood. */
    private Optional<Repetition> running(List<Stretch> pieces, int fewestPieces) {
        if (pieces.size() < repeats) {
            return Optional.empty();
        }
        int[] earlier = earlierCopies(pieces);
        int period = 0;
        int run = 0;
        for (int i = 0; i < pieces.size(); i++) {
            if (period == 0 || !same(pieces, i, period)) {
                period = earlier[i] < 0 ? 0 : i - earlier[i];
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

    /** For each piece, the index of the last one before it that is the same, or -1. */
    private static int[] earlierCopies(List<Stretch> pieces) {
        int[] earlier = new int[pieces.size()];
        int[] lastByHash = new int[Integer.highestOneBit(pieces.size()) * 4];
        for (int i = 0; i < earlier.length; i++) {
            long hash = pieces.get(i).hash();
            int slot = Long.hashCode(hash) & (lastByHash.length - 1);
            while (lastByHash[slot] > 0 && pieces.get(lastByHash[slot] - 1).hash() != hash) {
                slot = (slot + 1) & (lastByHash.length - 1);
            }
            earlier[i] = lastByHash[slot] - 1;
            lastByHash[slot] = i + 1;
        }
        return earlier;
    }

    private static boolean same(List<Stretch> pieces, int i, int period) {
        return pieces.get(i).hash() == pieces.get(i - period).hash();
    }

    private boolean isLong(List<Stretch> unit) {
        return unit.stream().mapToInt(piece -> piece.length() + 1).sum() - 1 >= minChars;
    }

    private Repetition repetition(int count, Stretch first) {
        return new Repetition(
                "repeats a paragraph " + Texts.number(count) + " times",
                count,
                repeats - 1,
                first.start(),
                first.firstLineEnd());
    }
}
