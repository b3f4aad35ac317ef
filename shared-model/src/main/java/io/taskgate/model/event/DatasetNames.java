package io.taskgate.model.event;

import io.taskgate.model.text.Texts;
import java.util.Optional;
import java.util.regex.Pattern;

/** A dataset's name appears in addresses and file names, so it is kept plain. */
public final class DatasetNames {
    public static final String DEFAULT = "default";

    private static final Pattern VALID = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N} ._-]{0,99}");

    private DatasetNames() {}

    /** A sentence that says why the name cannot be used; empty when it can. */
    public static Optional<String> problemWith(String name) {
        return VALID.matcher(name).matches()
                ? Optional.empty()
                : Optional.of(
                        Texts.quote(name) + " cannot be a dataset's name: use up to 100 letters, digits, spaces, dots,"
                                + " dashes and underscores, starting with a letter or digit");
    }
}
