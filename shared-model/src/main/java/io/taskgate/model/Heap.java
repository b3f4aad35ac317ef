package io.taskgate.model;

import io.taskgate.model.text.Texts;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares Java's heap between the records that are being worked on. A record within the size limit can still take a
 * hundred times its size once it is parsed, and running out of memory fails whichever thread allocates next. So the
 * need is estimated from the bytes first. Thread-safe.
 */
public final class Heap {
    public static final Heap OF_PROCESS = new Heap(Runtime.getRuntime().maxMemory());

    /** The record itself, its text, its parsed strings and the copies that checks make. */
    private static final int PER_BYTE = 5;

    /** One character outside Latin-1 makes Java hold all of a text in two bytes each. */
    private static final int PER_BYTE_OF_WIDE_TEXT = 8;

    private static final int PER_OBJECT = 300;
    private static final int PER_LIST = 100;
    private static final int PER_MEMBER = 120;
    private static final int PER_VALUE = 48;
    private static final int PER_LINE = 150;

    /** No byte costs more than an opening brace in wide text. */
    private static final int MOST_PER_BYTE = PER_OBJECT + PER_BYTE_OF_WIDE_TEXT;

    private final long bytes;
    private final int sharedKib;
    private final Semaphore freeKib;

    /** Up to this need the worst case is assumed, since every core can have that much and counting takes time. */
    private final long roughUpTo;

    public Heap(long bytes) {
        this.bytes = bytes;
        this.sharedKib = (int) Math.min(Integer.MAX_VALUE, (bytes / 3) >> 10);
        this.freeKib = new Semaphore(sharedKib, true);
        this.roughUpTo = bytes / 3 / (2L * Runtime.getRuntime().availableProcessors());
    }

    /** One of so many equal parts of the heap, in bytes. */
    public long part(int parts) {
        return bytes / parts;
    }

    /** Why a record cannot be worked on even by itself, worded to follow its name; null when it can. */
    public @Nullable String shortageFor(Payload record) {
        long most = 2 * part(3);
        long need = neededFor(record);
        return need <= most
                ? null
                : "has so many values or lines that it would take about " + Texts.number((need >> 20) + 1)
                        + " MiB of memory; the limit is " + Texts.number(most >> 20)
                        + " MiB, two thirds of Java's heap";
    }

    /**
     * Waits until the records in work fit in a third of the heap with this one, or it is alone. One that needs less than
     * a thousandth does not count. Calls must not nest.
     */
    public <T> T withRoomFor(Payload record, Supplier<T> work) {
        long need = neededFor(record);
        if (need < part(1024)) {
            return work.get();
        }
        int kib = (int) Math.min(sharedKib, need >> 10);
        freeKib.acquireUninterruptibly(kib);
        try {
            return work.get();
        } finally {
            freeKib.release(kib);
        }
    }

    private long neededFor(Payload record) {
        long worst = (long) record.bytes().length * MOST_PER_BYTE;
        return worst <= roughUpTo ? worst : estimate(record);
    }

    /** Punctuation counts inside strings too, since they may hold JSON that is parsed in turn. */
    private static long estimate(Payload record) {
        long need = 0;
        boolean wide = false;
        byte previous = 0;
        for (byte next : record.bytes()) {
            switch (next) {
                case '{' -> need += PER_OBJECT;
                case '[' -> need += PER_LIST;
                case ':' -> need += PER_MEMBER;
                case ',' -> need += PER_VALUE;
                case '\n' -> need += PER_LINE;
                case 'n', 'r' -> need += previous == '\\' ? PER_LINE : 0;
                case 'u' -> wide |= previous == '\\';
                default -> wide |= next < 0;
            }
            previous = next;
        }
        return need + (long) record.bytes().length * (wide ? PER_BYTE_OF_WIDE_TEXT : PER_BYTE);
    }
}
