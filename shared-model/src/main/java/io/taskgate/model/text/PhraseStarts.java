package io.taskgate.model.text;

import java.util.List;

/**
 * Finds the few places in a text at which one of some phrases may start, without looking at every character. It takes
 * a short sample at each step. The step is so small that one sample lies wholly in the start of any phrase, and a table
 * knows every sample that those have.
 */
final class PhraseStarts {
    /** The most characters of a phrase that count. */
    private static final int LONGEST_START = 16;

    private static final int TABLE_BITS = 14;

    private final int step;
    private final long sampleMask;
    private final long openingMask;
    private final boolean[] known = new boolean[1 << TABLE_BITS];

    /** The phrases are {@linkplain Texts#fold(String) folded}, and not empty. */
    PhraseStarts(List<String> phrases) {
        int shortest = LONGEST_START;
        for (String phrase : phrases) {
            shortest = Math.min(shortest, phrase.length());
        }
        int opening = Math.min(shortest, Long.BYTES);
        int sample = Math.min(opening, (shortest + 3) / 2);
        step = shortest - sample + 1;
        sampleMask = -1L >>> (Long.SIZE - Byte.SIZE * sample);
        openingMask = -1L >>> (Long.SIZE - Byte.SIZE * opening);
        for (String phrase : phrases) {
            byte[] sketch = new Sketch(phrase).bytes();
            learn(sketch, 0, opening, 0, 0);
            for (int from = 0; from < step; from++) {
                learn(sketch, from, sample, 0, 0);
            }
        }
    }

    /** A space stands for any number of them, so a sample may repeat one. */
    private void learn(byte[] phrase, int at, int width, long sample, int taken) {
        if (taken == width) {
            known[slotOf(sample)] = true;
            return;
        }
        long longer = sample | (long) phrase[at] << (Byte.SIZE * taken);
        learn(phrase, at + 1, width, longer, taken + 1);
        if (phrase[at] == ' ') {
            learn(phrase, at, width, longer, taken + 1);
        }
    }

    /** The first place from {@code from} on at which a phrase may start, or -1. */
    int next(Sketch text, int from) {
        int length = text.bytes().length;
        for (int at = from + step - 1; at < length; at += step) {
            if (known[slotOf(text.eightAt(at) & sampleMask)]) {
                int start = openingUpTo(text, at);
                if (start >= 0) {
                    return start;
                }
            }
        }
        return -1;
    }

    private int openingUpTo(Sketch text, int last) {
        for (int start = last - step + 1; start <= last; start++) {
            if (known[slotOf(text.eightAt(start) & openingMask)]) {
                return start;
            }
        }
        return -1;
    }

    /** Letters lose their case, and all white space becomes one character. */
    private static int slotOf(long sample) {
        long visible = ((sample + (127 - ' ') * Eights.ONES) >>> 7) & Eights.ONES;
        long folded = sample & (visible * 0x5F);
        return (int) ((folded * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - TABLE_BITS));
    }
}
