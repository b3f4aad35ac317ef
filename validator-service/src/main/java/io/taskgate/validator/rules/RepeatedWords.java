package io.taskgate.validator.rules;

import io.taskgate.model.text.Line;
import io.taskgate.model.text.Texts;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Finds a short group of words that runs on in prose. Case and punctuation are ignored, and an ideograph is a word. */
record RepeatedWords(int longestGroup, int repeats) {

    Optional<Repetition> find(List<Line> lines, Predicate<Line> isProse) {
        Words words = new Words();
        for (Line line : lines) {
            boolean tableRow = line.text().startsWith("|", Texts.skipSpace(line.text(), 0));
            if (isProse.test(line) && !tableRow) {
                words.addAll(line);
            } else {
                words.add(~line.start(), line.start(), line.start(), false);
            }
        }
        for (int size = 1; size <= Math.min(longestGroup, words.count / repeats); size++) {
            Optional<Repetition> found = find(words, size);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** A group of numbers alone, such as a row of zeros, is data. */
    private Optional<Repetition> find(Words words, int size) {
        int run = 0;
        for (int i = size; i <= words.count; i++) {
            if (i < words.count && words.hashes[i] == words.hashes[i - size]) {
                run++;
                continue;
            }
            int first = i - run - size;
            if (run >= size * (repeats - 1)
                    && !words.lettered.get(first, first + size).isEmpty()) {
                int count = run / size + 1;
                String description = "repeats " + (size == 1 ? "a word " : "a group of " + size + " words ")
                        + Texts.number(count) + " times running";
                return Optional.of(
                        new Repetition(description, count, repeats - 1, words.starts[first], words.ends[i - 1]));
            }
            run = 0;
        }
        return Optional.empty();
    }

    /** Parallel arrays, because a long text has thousands of words and none needs to be a string. */
    private static final class Words {
        private long[] hashes = new long[64];
        private int[] starts = new int[64];
        private int[] ends = new int[64];
        private final BitSet lettered = new BitSet();
        private int count;

        void addAll(Line line) {
            String text = line.text();
            int at = 0;
            while (at < text.length()) {
                int start = at;
                long hash = 0;
                boolean hasLetter = false;
                while (at < text.length() && continuesWord(text, start, at)) {
                    hasLetter |= Character.isLetter(text.charAt(at));
                    hash = hash * 1_000_003 + Character.toLowerCase(text.charAt(at++));
                }
                if (at == start) {
                    at++;
                } else {
                    boolean isNumber = Character.isDigit(text.charAt(start));
                    add(hash, line.start() + start, line.start() + at, hasLetter && !isNumber);
                }
            }
        }

        private static boolean continuesWord(String text, int start, int at) {
            return Character.isLetterOrDigit(text.charAt(at))
                    && (at == start || !(isIdeograph(text.charAt(at)) || isIdeograph(text.charAt(start))));
        }

        private static boolean isIdeograph(char c) {
            return c >= 0x2E80 && Character.isIdeographic(c);
        }

        void add(long hash, int start, int end, boolean hasLetter) {
            if (count == hashes.length) {
                hashes = Arrays.copyOf(hashes, count * 2);
                starts = Arrays.copyOf(starts, count * 2);
                ends = Arrays.copyOf(ends, count * 2);
            }
            lettered.set(count, hasLetter);
            hashes[count] = hash;
            starts[count] = start;
            ends[count++] = end;
        }
    }
}
