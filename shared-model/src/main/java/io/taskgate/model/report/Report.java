package io.taskgate.model.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.Source;
import io.taskgate.model.json.Json;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The verdict on one record.
 *
 * @param categories every category that the profile checks, whether or not it has findings
 * @param labels the values of the metadata that the profile groups by
 */
public record Report(
        Source source,
        String format,
        String profile,
        String profileHash,
        List<String> categories,
        List<Finding> findings,
        Map<String, Long> stats,
        Map<String, String> labels,
        List<Threshold> thresholds) {

    /** With no labels and no thresholds. */
    public Report(
            Source source,
            String format,
            String profile,
            String profileHash,
            List<String> categories,
            List<Finding> findings,
            Map<String, Long> stats) {
        this(source, format, profile, profileHash, categories, findings, stats, Map.of(), List.of());
    }

    public boolean passed() {
        return findings.isEmpty() || findings.stream().noneMatch(Finding::isError);
    }

    public List<Finding> errors() {
        return findings.stream().filter(Finding::isError).toList();
    }

    public List<Finding> needing(Remedy remedy) {
        return findings.stream().filter(finding -> finding.remedy() == remedy).toList();
    }

    public Report with(Finding finding) {
        List<Finding> all = Stream.concat(findings.stream(), Stream.of(finding)).toList();
        return new Report(source, format, profile, profileHash, categories, all, stats, labels, thresholds);
    }

    /** The public form, which users script against: keys may be added, and none changed or removed. */
    public ObjectNode toJson() {
        ObjectNode json = Json.object().put("evaluated_file", source.fileName());
        json.putObject("source")
                .put("file", source.file())
                .put("line", source.line())
                .put("record", source.record());
        json.put("format", format).put("profile", profile).put("profile_hash", profileHash);
        json.put("overall_status", passed() ? "PASS" : "FAIL");
        for (Remedy remedy : Remedy.values()) {
            ArrayNode list = json.putArray(remedy.listName());
            needing(remedy).forEach(finding -> list.add(toJson(finding)));
        }
        ObjectNode metrics = json.putObject("metrics");
        for (String category : categories) {
            ArrayNode violations = Json.array();
            errors().stream()
                    .filter(finding -> finding.category().equals(category))
                    .forEach(finding -> violations.add(finding.issue()));
            metrics.putObject(category)
                    .put("status", violations.isEmpty() ? "PASS" : "FAIL")
                    .set("violations", violations);
        }
        stats.forEach(json.putObject("stats")::put);
        labels.forEach((name, value) -> json.withObjectProperty("labels").put(name, value));
        thresholds.forEach(threshold -> json.withArrayProperty("thresholds").add(threshold.toJson()));
        return json.put("schema_version", 1);
    }

    private static ObjectNode toJson(Finding finding) {
        ObjectNode json = Json.object()
                .put("rule", finding.rule())
                .put("category", finding.category())
                .put("issue", finding.issue())
                .put("path", finding.path())
                .put("line", finding.line());
        if (finding.measured() != null) {
            json.put("measured", finding.measured()).put("limit", finding.limit());
        }
        Excerpt excerpt = finding.excerpt();
        if (excerpt != null) {
            json.putObject("excerpt")
                    .put("before", excerpt.before())
                    .put("match", excerpt.match())
                    .put("after", excerpt.after());
        }
        return json.put("help", finding.help());
    }
}
