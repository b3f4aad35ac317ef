package io.taskgate.report.page.curation;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.qute.TemplateExtension;
import io.taskgate.curation.audit.result.AuditReport;
import io.taskgate.curation.audit.result.Check;
import io.taskgate.curation.audit.result.Inconsistency;
import io.taskgate.curation.audit.review.Mark;
import io.taskgate.curation.release.LeftOut;
import io.taskgate.curation.release.Manifest;
import io.taskgate.model.text.Urls;
import io.taskgate.report.dataset.Datasets;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How these pages spell what the engines give; {@code show:} in templates. */
@TemplateExtension(namespace = "show")
final class Showing {
    private static final List<String> UNITS = List.of("kB", "MB", "GB", "TB");

    private Showing() {}

    static String share(double share) {
        return Check.percent(share);
    }

    /** A share as the {@code bar} tag takes it, of 10,000. */
    static long parts(double share) {
        return Math.round(share * 10_000);
    }

    static String bytes(long bytes) {
        if (bytes < 1000) {
            return bytes + " B";
        }
        int power = Math.min(UNITS.size(), (int) Math.log10((double) bytes) / 3);
        return String.format(Locale.ROOT, "%.1f %s", bytes / Math.pow(1000, power), UNITS.get(power - 1));
    }

    /** The class that colours a check's or a job's status, or a mark. */
    static String tone(String status) {
        return switch (status) {
            case "pass", "succeeded", "right" -> "accepted";
            case "fail", "failed", "wrong" -> "rejected";
            case "unreviewed" -> "warning";
            case "running" -> "info";
            default -> "waiting";
        };
    }

    static String verdict(@Nullable Mark mark) {
        return mark == null ? "unreviewed" : mark.verdict().name().toLowerCase(Locale.ROOT);
    }

    static String leftOut(String code) {
        return LeftOut.describe(code);
    }

    static Instant instant(String time) {
        return Instant.parse(time);
    }

    /** The data first, and what lies in folders last. */
    static List<Manifest.ListedFile> files(Manifest manifest) {
        return manifest.files().stream()
                .sorted(Comparator.comparing(
                                (Manifest.ListedFile file) -> file.path().contains("/"))
                        .thenComparing(file -> -requireNonNullElse(file.count(), -1L)))
                .toList();
    }

    /** The findings of each check of consistency, in the report's order. */
    static List<List<Inconsistency>> byCheck(AuditReport report) {
        return List.copyOf(report.consistency().stream()
                .collect(Collectors.groupingBy(Inconsistency::check, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    static String api(String dataset) {
        return Datasets.path(dataset);
    }

    /** For a query's value, or a path whose slashes stay. */
    static String encoded(String text) {
        return Urls.encodePath(text);
    }
}
