package io.taskgate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.HexFormat;

/** Results go to standard output and everything else to standard error, always as UTF-8. */
final class Terminal {

    /** Whoever read the output has gone, as {@code head} does. */
    static final class Closed extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    enum Style {
        BOLD("1"),
        DIM("2"),
        RED("1;31"),
        GREEN("1;32"),
        YELLOW("1;33"),
        BLUE("1;34"),
        TRAINED("30;42"),
        TRAINED_NEXT("30;102"),
        CONTEXT("0"),
        CONTEXT_NEXT("4");

        /** Neighbours differ, so that the boundaries between tokens show. */
        static Style ofToken(boolean trained, int index) {
            return trained ? (index % 2 == 0 ? TRAINED : TRAINED_NEXT) : (index % 2 == 0 ? CONTEXT : CONTEXT_NEXT);
        }

        private final String code;

        Style(String code) {
            this.code = code;
        }
    }

    private final InputStream in;
    private final OutputStream out;
    private final PrintStream err;
    private final boolean colour;
    private final boolean showsProgress;
    private boolean progressShown;

    Terminal(InputStream in, OutputStream out, OutputStream err, boolean colour, boolean showsProgress) {
        this.in = in;
        this.out = new BufferedOutputStream(out, 1 << 16);
        this.err = new PrintStream(err, true, UTF_8);
        this.colour = colour;
        this.showsProgress = showsProgress;
    }

    InputStream in() {
        return in;
    }

    /** Text from a record, a file's name or a server must first go through {@link #plain}, unless it is JSON. */
    synchronized void println(String line) {
        byte[] bytes = (line + "\n").getBytes(UTF_8);
        write(bytes, 0, bytes.length);
    }

    synchronized void write(byte[] bytes, int offset, int length) {
        clearProgress();
        try {
            out.write(bytes, offset, length);
        } catch (IOException failure) {
            throw outputFailed(failure);
        }
    }

    synchronized void flush() {
        clearProgress();
        try {
            out.flush();
        } catch (IOException failure) {
            throw outputFailed(failure);
        }
    }

    private static RuntimeException outputFailed(IOException failure) {
        String cause = String.valueOf(failure.getMessage());
        return cause.contains("Broken pipe")
                ? new Closed()
                : new UserError("Standard output cannot be written: " + cause, failure);
    }

    synchronized void note(String message) {
        try {
            flush();
        } catch (Closed | UserError reportedElsewhere) {
            // The note may be the report of this very failure.
        }
        err.println(plain(message));
    }

    void error(String message) {
        note("error: " + message);
    }

    boolean showsProgress() {
        return showsProgress;
    }

    /** A line that the next one overwrites. It is shown only on a terminal. */
    synchronized void progress(String message) {
        if (showsProgress) {
            flush();
            err.print(plain(message));
            err.flush();
            progressShown = true;
        }
    }

    private void clearProgress() {
        if (progressShown) {
            err.print("\r\033[K");
            err.flush();
            progressShown = false;
        }
    }

    String styled(Style style, String text) {
        return colour ? "\033[" + style.code + "m" + text + "\033[0m" : text;
    }

    /** Users' text with its control characters made visible, so that it can neither move the cursor nor fake a line. */
    static String plain(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            boolean reorders = (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
            if (c == '\t') {
                plain.append(' ');
            } else if (c == '\n' || c == '\r') {
                plain.append(c == '\n' ? "\\n" : "\\r");
            } else if (Character.isISOControl(c) || reorders || Character.getType(c) == Character.SURROGATE) {
                plain.append("\\u").append(HexFormat.of().toHexDigits((char) c));
            } else {
                plain.appendCodePoint(c);
            }
        });
        return plain.toString();
    }
}
