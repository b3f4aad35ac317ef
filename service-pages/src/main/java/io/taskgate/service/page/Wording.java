package io.taskgate.service.page;

import io.quarkus.qute.TemplateExtension;
import io.taskgate.model.text.Texts;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** How pages spell numbers and times; {@code text:} in templates, which do not widen an int to a long. */
@TemplateExtension(namespace = "text")
public final class Wording {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("d MMM uuuu, HH:mm 'UTC'", Locale.ENGLISH)
            .withZone(ZoneOffset.UTC);

    private Wording() {}

    public static String number(Number value) {
        return Texts.number(value.longValue());
    }

    public static String count(Number value, String noun) {
        return Texts.count(value.longValue(), noun);
    }

    /** With one decimal only where the number is small enough for it to matter. */
    public static String decimal(double value) {
        return String.format(Locale.ROOT, Math.abs(value) < 100 ? "%,.1f" : "%,.0f", value);
    }

    /** Never 0% or 100% unless it is exactly that. */
    public static String percent(Number some, Number all) {
        long part = some.longValue();
        long whole = all.longValue();
        if (whole == 0) {
            return "–";
        }
        if (part == 0 || part == whole) {
            return part == 0 ? "0%" : "100%";
        }
        double share = 100.0 * part / whole;
        return share < 0.05 ? "<0.1%" : share >= 99.95 ? ">99.9%" : String.format(Locale.ROOT, "%.1f%%", share);
    }

    /** The length of a bar, as an SVG attribute. */
    public static String width(Number part, Number whole) {
        return String.format(Locale.ROOT, "%.2f%%", 100.0 * part.longValue() / Math.max(1, whole.longValue()));
    }

    public static String amount(BigDecimal value) {
        return Texts.amount(value);
    }

    /** The browser replaces it with the reader's own time. */
    public static String time(Instant time) {
        return TIME.format(time);
    }

    /** A code such as {@code in_progress}, in words. */
    public static String words(String code) {
        return code.replace('_', ' ');
    }
}
