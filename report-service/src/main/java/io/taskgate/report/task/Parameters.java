package io.taskgate.report.task;

import static java.util.stream.Collectors.joining;

import io.taskgate.model.text.Texts;
import io.taskgate.report.store.Ids;
import io.taskgate.report.store.Labels;
import io.taskgate.report.store.Outcome;
import io.taskgate.service.http.Problem;
import java.util.Arrays;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads query parameters. A bad value ends the request with 400 and says what would do. */
public final class Parameters {
    private static final int LARGEST_PAGE = 1000;

    private Parameters() {}

    public static Outcome outcome(String value, Outcome... choices) {
        return Arrays.stream(choices)
                .filter(choice -> choice.code().equals(value))
                .findFirst()
                .orElseThrow(() -> refusal(
                        "outcome",
                        "one of " + Arrays.stream(choices).map(Outcome::code).collect(joining(", ")),
                        value));
    }

    public static int limit(String value) {
        int limit = value.matches("\\d{1,9}") ? Integer.parseInt(value) : 0;
        if (limit < 1 || limit > LARGEST_PAGE) {
            throw refusal("limit", "a whole number from 1 to " + LARGEST_PAGE, value);
        }
        return limit;
    }

    static UUID upload(String value) {
        return Ids.parse(value)
                .orElseThrow(() -> refusal("upload_id", "the 32 hexadecimal digits that the upload returned", value));
    }

    /** In the form that it was stored in, so that a text too long to keep whole still finds its task. */
    static @Nullable String label(@Nullable String value) {
        return value == null ? null : Labels.of(value);
    }

    public static Problem refusal(String name, String expected, String value) {
        return new Problem(
                400, "The parameter " + name + " must be " + expected + "; it is " + Texts.quote(value) + ".");
    }
}
