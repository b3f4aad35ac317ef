package io.taskgate.cli;

import static java.util.Objects.requireNonNull;

import io.taskgate.model.Source;
import io.taskgate.model.record.Fingerprint;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A map from fingerprints to places that takes about 32 bytes an entry, a quarter of what a map of objects would. It is
 * all that grows with the input.
 */
final class FirstCopies {
    private static final int PAGE_ENTRIES = 1 << 12;

    /** The fingerprint's two halves, then the line and the record as distances from an origin. */
    private static final int ENTRY_LONGS = 3;

    private final List<long[]> pages = new ArrayList<>();

    /** By the first entry that counts from it. A file has one, and another for every two billion lines. */
    private final NavigableMap<Integer, Source> origins = new TreeMap<>();

    private Source origin = new Source("", -1, -1);

    /** Open addressing. A slot holds an entry's number plus one, with bits of its fingerprint in the bits left over. */
    private int[] slots = new int[1 << 10];

    private int size;

    /** The place of the first copy, or null when this is it. */
    @Nullable
    Source putIfAbsent(Fingerprint fingerprint, Source source) {
        int mask = slots.length - 1;
        int tag = (int) fingerprint.high() & ~mask;
        int slot = (int) fingerprint.low() & mask;
        for (; slots[slot] != 0; slot = (slot + 1) & mask) {
            int entry = (slots[slot] & mask) - 1;
            if ((slots[slot] & ~mask) == tag
                    && part(entry, 0) == fingerprint.high()
                    && part(entry, 1) == fingerprint.low()) {
                return sourceOf(entry);
            }
        }
        append(fingerprint, source);
        slots[slot] = tag | size;
        if (size > slots.length / 4 * 3) {
            grow();
        }
        return null;
    }

    private void append(Fingerprint fingerprint, Source source) {
        if (!source.file().equals(origin.file())
                || (((source.line() - origin.line()) | (source.record() - origin.record())) >>> 31) != 0) {
            origin = source;
            origins.put(size, source);
        }
        if (size % PAGE_ENTRIES == 0) {
            pages.add(new long[PAGE_ENTRIES * ENTRY_LONGS]);
        }
        long[] page = pages.get(size / PAGE_ENTRIES);
        int at = size++ % PAGE_ENTRIES * ENTRY_LONGS;
        page[at] = fingerprint.high();
        page[at + 1] = fingerprint.low();
        page[at + 2] = (source.line() - origin.line()) << 32 | (source.record() - origin.record());
    }

    private Source sourceOf(int entry) {
        Source from = requireNonNull(origins.floorEntry(entry)).getValue();
        long distances = part(entry, 2);
        return new Source(from.file(), from.line() + (distances >>> 32), from.record() + (int) distances);
    }

    private long part(int entry, int which) {
        return pages.get(entry / PAGE_ENTRIES)[entry % PAGE_ENTRIES * ENTRY_LONGS + which];
    }

    private void grow() {
        int length = Math.multiplyExact(slots.length, 2);
        // The old slots go first, so that both are never held.
        slots = new int[0];
        slots = new int[length];
        int mask = length - 1;
        for (int entry = 0; entry < size; entry++) {
            int slot = (int) part(entry, 1) & mask;
            while (slots[slot] != 0) {
                slot = (slot + 1) & mask;
            }
            slots[slot] = ((int) part(entry, 0) & ~mask) | (entry + 1);
        }
    }
}
