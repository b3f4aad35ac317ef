package io.taskgate.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.taskgate.service.process.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files under {@code monitoring/}. {@link ComposeIT} holds their queries against a real scrape. */
class MonitoringTest {
    @TempDir
    Path folder;

    @Test
    void prometheusAcceptsItsSettingsAndFindsTheRules() {
        assertThat(promtool("check", "config", Query.MONITORING.resolve("prometheus.yml")))
                .contains("Checking " + Query.MONITORING.resolve("alerts.yml"));
    }

    @Test
    void everyAlertFiresAndStaysQuietWhenItShould() {
        List<JsonNode> cases = Query.read("tests/alerts.yml").findParents("alertname");
        for (boolean quiet : List.of(true, false)) {
            assertThat(cases)
                    .filteredOn(each -> each.path("exp_alerts").isEmpty() == quiet)
                    .map(each -> each.get("alertname").asText())
                    .hasSameElementsAs(
                            Query.ofAlerts().stream().map(Query::name).toList());
        }
        assertThat(promtool("test", "rules", Query.MONITORING.resolve("tests/alerts.yml")))
                .contains("SUCCESS");
    }

    @Test
    void everyAlertHasItsSectionInTheManual() {
        assertThat(Manifests.text(Program.ROOT.resolve("docs/operations.md")).lines())
                .containsAll(Query.ofAlerts().stream()
                        .map(alert -> "### " + alert.name())
                        .toList());
    }

    @Test
    void everyPanelsQueryIsPromQl() throws IOException {
        List<Map<String, String>> rules = Query.ofPanels().stream()
                .map(query -> Map.of("record", "panel", "expr", query.expression()))
                .toList();
        Path file = folder.resolve("panels.yml");
        new ObjectMapper()
                .writeValue(file.toFile(), Map.of("groups", List.of(Map.of("name", "panels", "rules", rules))));

        assertThat(rules).isNotEmpty();
        assertThat(promtool("check", "rules", "--lint=none", file)).contains(rules.size() + " rules found");
    }

    @Test
    void everyPanelUsesTheProvisionedDatasource() {
        assertThat(Query.read("grafana/dashboards/taskgate.json").findParents("targets"))
                .map(panel -> panel.at("/datasource/uid"))
                .containsOnly(Query.read("grafana/provisioning/datasources/prometheus.yml")
                        .at("/datasources/0/uid"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sum by (a) (rate(real{a="1"}[5m] offset 1h)) > 0 or real | {{a}}           |
            real / unreal                                            |                 | unreal
            real{a="2"}                                              |                 | real{a="2"}
            max by (a, b) (real)                                     |                 | real
            real                                                     | {{ $labels.b }} | real
            """)
    void aWrongMetricLabelOrValueIsNoticed(String expression, String caption, String missing) {
        Query query = new Query("q", expression, Objects.toString(caption, ""));

        assertThat(query.missingFrom(Scrape.of("real{a=\"1\"} 0.0\n")))
                .isEqualTo(Stream.ofNullable(missing).toList());
    }

    private String promtool(Object... args) {
        String promtool = Program.require(folder, "promtool", List.of("promtool"), "--version");
        Program run = new Program(
                folder,
                Map.of(),
                Stream.concat(Stream.of(promtool), Stream.of(args)).toArray());
        run.endsWith(0);
        return run.output();
    }
}
