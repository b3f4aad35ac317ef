package io.taskgate.validator.rules;

import io.taskgate.model.text.Eights;
import io.taskgate.model.text.Sketch;
import java.util.Arrays;

/**
 * A quick first look for {@link RepeatedWords}: whether a text, read as one stream of words, has a group that runs on.
 * It may say yes wrongly, and never says no wrongly.
 */
record WordEchoes(int longestGroup, int repeats) {
    /** A longer text is left to the full search, which holds only its last few words. */
    private static final int LONGEST = 1 << 18;

    /** Multiplying by it gathers the marks of eight bytes into the highest one. */
    private static final long GATHER = 0x0002040810204081L;

    private static final long LOWER_CASE = 0x20 * Eights.ONES;

    /** The range must not cut a word. */
    boolean mayBeIn(Sketch text, int from, int to) {
        if (to - from > LONGEST) {
            return true;
        }
        Sketch apart = text.mayHaveStandIns() ? withIdeographsApart(text, from, to) : text;
        return apart.equals(text) ? runsOn(text, from, to) : runsOn(apart, 0, apart.bytes().length);
    }

    private static Sketch withIdeographsApart(Sketch sketch, int from, int to) {
        String text = sketch.text();
        StringBuilder spaced = new StringBuilder();
        int copied = from;
        for (int at = from; at < to; at++) {
            if (RepeatedWords.isIdeograph(text.charAt(at))) {
                spaced.append(text, copied, at)
                        .append(' ')
                        .append(text.charAt(at))
                        .append(' ');
                copied = at + 1;
            }
        }
        return copied == from
                ? sketch
                : new Sketch(spaced.append(text, copied, to).toString());
    }

    private boolean runsOn(Sketch text, int from, int to) {
        int[] starts = new int[(to - from) / 6 + Long.SIZE / 2];
        int count = 0;
        long goesOn = 0;
        for (int block = from; block < to; block += Long.SIZE) {
            starts = starts.length - count >= Long.SIZE / 2 ? starts : Arrays.copyOf(starts, 2 * starts.length);
            long inWords = inWords(text, block, Math.min(to - block, Long.SIZE));
            for (long first = inWords & ~((inWords << 1) | goesOn); first != 0; first &= first - 1) {
                starts[count++] = block + Long.numberOfTrailingZeros(first);
            }
            goesOn = inWords >>> (Long.SIZE - 1);
        }
        return hasRun(text, starts, count);
    }

    /** A bit for each letter and digit. */
    private static long inWords(Sketch text, int from, int size) {
        long bits = 0;
        for (int at = 0; at < size; at += Long.BYTES) {
            bits |= ((lettersAndDigits(text.eightAt(from + at)) * GATHER) >>> (Long.SIZE - Byte.SIZE)) << at;
        }
        return bits & (-1L >>> (Long.SIZE - size));
    }

    private static long lettersAndDigits(long eight) {
        return Eights.between(eight | LOWER_CASE, 'a', 'z') | Eights.between(eight, '0', '9');
    }

    /** A run has so many words that equal the one a group back, that looking at every so-manieth word meets it. */
    private boolean hasRun(Sketch text, int[] starts, int count) {
        byte[] bytes = text.bytes();
        for (int size = 1; size <= Math.min(longestGroup, count / repeats); size++) {
            int needed = size * (repeats - 1);
            for (int probe = size + needed - 1; probe < count; probe += needed) {
                if (((bytes[starts[probe]] ^ bytes[starts[probe - size]]) & 0x1F) == 0
                        && runThrough(text, starts, count, probe, size) >= needed) {
                    return true;
                }
            }
        }
        return false;
    }

    private static int runThrough(Sketch text, int[] starts, int count, int probe, int size) {
        int first = probe;
        int end = probe;
        while (end < count && wordAt(text, starts[end]) == wordAt(text, starts[end - size])) {
            end++;
        }
        while (end > probe
                && first > size
                && wordAt(text, starts[first - 1]) == wordAt(text, starts[first - 1 - size])) {
            first--;
        }
        return end - first;
    }

    /** Its first eight characters, in lower case. */
    private static long wordAt(Sketch text, int start) {
        long eight = text.eightAt(start);
        long after = ~lettersAndDigits(eight) & Eights.MARKS;
        return (eight | LOWER_CASE) & ((Long.lowestOneBit(after) >>> 7) - 1);
    }
}
