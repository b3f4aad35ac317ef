package io.taskgate.validator.rules;

import io.taskgate.model.text.Line;
import io.taskgate.model.text.Texts;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Finds a short group of words that runs on in prose. Case and punctuation are ignored, and an ideograph is a word. */
record RepeatedWords(int longestGroup, int repeats) {
    Optional<Repetition> find(List<Line> lines, Predicate<Line> isProse) {
        int mostWords =
                lines.stream().mapToInt(line -> line.text().length() + 1).sum();
        Runs runs = new Runs(Math.min(longestGroup, mostWords / repeats), repeats);
        for (Line line : lines) {
            boolean tableRow = line.text().startsWith("|", Texts.skipSpace(line.text(), 0));
            if (isProse.test(line) && !tableRow) {
                addWords(line, runs);
            } else {
                runs.add(~line.start(), line.start(), line.start(), false);
            }
        }
        return runs.finish();
    }

    private static void addWords(Line line, Runs runs) {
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
                runs.add(hash, line.start() + start, line.start() + at, hasLetter && !isNumber);
            }
        }
    }

    private static boolean continuesWord(String text, int start, int at) {
        return Character.isLetterOrDigit(text.charAt(at))
                && (at == start || !(isIdeograph(text.charAt(at)) || isIdeograph(text.charAt(start))));
    }

    static boolean isIdeograph(char c) {
        return c >= 0x2E80 && Character.isIdeographic(c);
    }

    /** Follows each size of group at once, and holds only the last few words, since a text may have millions. */
    private static final class Runs {
        private final int repeats;
        private final int mask;
        private final long[] hashes;
        private final int[] starts;

        /** By size of group: how many words running have equalled the one that far back, and where that began. */
        private final int[] lengths;

        private final int[] runStarts;
        private int longestWanted;
        private int count;
        private int lastEnd;
        private int lastLettered = -1;
        private Optional<Repetition> found = Optional.empty();

        Runs(int longestGroup, int repeats) {
            this.repeats = repeats;
            this.longestWanted = longestGroup;
            this.mask = 2 * Integer.highestOneBit(longestGroup + 1) - 1;
            this.hashes = new long[mask + 1];
            this.starts = new int[mask + 1];
            this.lengths = new int[longestGroup + 1];
            this.runStarts = new int[longestGroup + 1];
        }

        void add(long hash, int start, int end, boolean hasLetter) {
            for (int size = 1; size <= Math.min(longestWanted, count); size++) {
                int earlier = (count - size) & mask;
                if (hashes[earlier] != hash) {
                    end(size);
                } else if (lengths[size]++ == 0) {
                    runStarts[size] = starts[earlier];
                }
            }
            hashes[count & mask] = hash;
            starts[count & mask] = start;
            lastEnd = end;
            lastLettered = hasLetter ? count : lastLettered;
            count++;
        }

        /** The first run of the smallest group that has one. */
        Optional<Repetition> finish() {
            for (int size = 1; size <= longestWanted; size++) {
                end(size);
            }
            return found;
        }

        /** A group of numbers alone, such as a row of zeros, is data. */
        private void end(int size) {
            if (lengths[size] >= size * (repeats - 1) && lastLettered >= count - size) {
                int copies = lengths[size] / size + 1;
                String description = "repeats " + (size == 1 ? "a word " : "a group of " + size + " words ")
                        + Texts.number(copies) + " times running";
                found = Optional.of(new Repetition(description, copies, repeats - 1, runStarts[size], lastEnd));
                longestWanted = size - 1;
            }
            lengths[size] = 0;
        }
    }
}
