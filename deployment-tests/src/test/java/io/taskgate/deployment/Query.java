package io.taskgate.deployment;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.service.process.Program;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A PromQL query of an alert or of a Grafana panel.
 *
 * @param caption the legend or the annotations, which name labels too
 */
record Query(String name, String expression, String caption) {
    static final Path MONITORING = Program.ROOT.resolve("monitoring");

    private static final Pattern GROUPING = Pattern.compile("\\bby \\(([^)]*)\\)");
    private static final Pattern SHOWN = Pattern.compile("\\{\\{ *(?:\\$labels\\.)?(\\w+) *}}");
    private static final Pattern SELECTOR = Pattern.compile("\\b[a-zA-Z_]\\w*+(?:\\{[^}]*}|(?! *\\())");
    private static final Set<String> KEYWORDS = Set.of("and", "or", "unless", "offset");

    static List<Query> ofAlerts() {
        return read("alerts.yml").findParents("alert").stream()
                .map(rule -> new Query(
                        rule.get("alert").asText(),
                        rule.get("expr").asText(),
                        rule.get("annotations").toString()))
                .toList();
    }

    /** With Grafana's variables filled in. */
    static List<Query> ofPanels() {
        return read("grafana/dashboards/taskgate.json").findParents("targets").stream()
                .flatMap(panel -> panel.get("targets")
                        .valueStream()
                        .map(target -> new Query(
                                panel.get("title").asText(),
                                target.get("expr")
                                        .asText()
                                        .replace("$__rate_interval", "1m")
                                        .replace("$__range", "1h"),
                                target.path("legendFormat").asText())))
                .toList();
    }

    static JsonNode read(String file) {
        return ComposeFile.yaml(Manifests.text(MONITORING.resolve(file)));
    }

    /** Less {@code up}, which is Prometheus's own. */
    List<String> selectors() {
        return SELECTOR.matcher(GROUPING.matcher(expression).replaceAll(""))
                .results()
                .map(MatchResult::group)
                .filter(word -> !KEYWORDS.contains(word) && !word.startsWith("up{"))
                .toList();
    }

    /** The labels that it groups by or shows. */
    List<String> labels() {
        return Stream.concat(
                        GROUPING.matcher(expression).results(),
                        SHOWN.matcher(caption).results())
                .flatMap(found -> Stream.of(found.group(1).split(", *")))
                .toList();
    }

    /** The selectors for which the scrape has no series with all of those labels. */
    List<String> missingFrom(Scrape scrape) {
        return selectors().stream()
                .filter(selector -> scrape.select(selector).stream()
                        .noneMatch(series -> series.labels().keySet().containsAll(labels())))
                .toList();
    }
}
