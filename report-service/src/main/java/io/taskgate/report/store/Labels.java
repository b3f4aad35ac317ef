package io.taskgate.report.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.taskgate.model.text.Texts;

/** Makes anyone's text fit for a {@code text} column, which holds no NUL and no lone surrogate. */
public final class Labels {
    /** As long as a submission's key can be, and within what an index entry holds. */
    private static final int LONGEST = 500;

    private Labels() {}

    public static String of(String text) {
        return of(text, LONGEST);
    }

    public static String of(String text, int longest) {
        return new String(Texts.abbreviate(text, longest).getBytes(UTF_8), UTF_8).replace('\0', '\uFFFD');
    }
}
