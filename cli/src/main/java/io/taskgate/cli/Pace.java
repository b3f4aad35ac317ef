package io.taskgate.cli;

import io.taskgate.model.text.Texts;
import java.time.Duration;
import java.util.Locale;
import java.util.function.LongSupplier;

/** The parts that every line of progress has: when to draw it, the bar, the rate and the time left. */
final class Pace {
    static final Duration REDRAW = Duration.ofMillis(100);

    /** The share of work whose total is not known. */
    static final double UNKNOWN = Double.NaN;

    private static final int WIDTH = 10;

    private final LongSupplier nanos;
    private final long started;
    private long drawn;

    Pace() {
        this(System::nanoTime);
    }

    Pace(LongSupplier nanos) {
        this.nanos = nanos;
        this.started = nanos.getAsLong();
        this.drawn = started;
    }

    /** True at most once in each pause, and first when one has passed. */
    boolean isDue(Duration pause) {
        long now = nanos.getAsLong();
        boolean due = now - drawn >= pause.toNanos();
        drawn = due ? now : drawn;
        return due;
    }

    /** With a space after it; nothing when the share is unknown. */
    static String bar(double share) {
        int filled = (int) Math.min(WIDTH, share * WIDTH);
        return Double.isNaN(share) ? "" : "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] ";
    }

    /** For example {@code 1,200/s, 3 min 20 s left}. */
    String rate(long done, double share) {
        double seconds = Math.max(1, nanos.getAsLong() - started) / 1e9;
        double rate = done / seconds;
        return (rate < 100 ? String.format(Locale.ROOT, "%.1f", rate) : Texts.number(Math.round(rate))) + "/s"
                + (share > 0 && share < 1
                        ? ", " + span((long) Math.ceil(seconds * (1 - share) / share)) + " left"
                        : "");
    }

    private static String span(long seconds) {
        if (seconds >= 3600) {
            return Texts.number(seconds / 3600) + " h " + seconds % 3600 / 60 + " min";
        }
        return (seconds >= 60 ? seconds / 60 + " min " : "") + seconds % 60 + " s";
    }
}
