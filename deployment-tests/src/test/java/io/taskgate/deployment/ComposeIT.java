package io.taskgate.deployment;

import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static io.taskgate.service.process.Patience.patiently;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import io.fabric8.kubernetes.api.model.HTTPGetAction;
import io.taskgate.model.SampleChats;
import io.taskgate.model.SampleTasks;
import io.taskgate.service.TestKafka;
import io.taskgate.service.process.Program;
import io.taskgate.service.process.ServiceProcess;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The deployment of {@code docker-compose.yml} without its containers, and what the manifests assume of it. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ComposeIT {
    private static final String TOKEN = ComposeFile.REQUIRED.get("TASKGATE_API_TOKEN");
    private static final String READ_TOKEN = "read-only-0123456789abcdef";

    private static WireMockServer model;
    private static ComposeFile compose;
    private static ComposeStack stack;
    private static Manifests manifests;
    private static Scrape beforeAnyTask;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        model = new WireMockServer(
                WireMockConfiguration.options().bindAddress("127.0.0.1").dynamicPort());
        model.start();
        model.stubFor(post("/v1/chat/completions")
                .withHeader("Authorization", equalTo("Bearer sk-compose-test"))
                .willReturn(okJson(
                        SampleChats.json("{'choices':[{'finish_reason':'stop','message':{'content':'In Dover.'}}]}"))));
        Path profiles = Files.createDirectory(folder.resolve("profiles"));
        Files.writeString(profiles.resolve("team.yaml"), "extends: general");
        // As from a .env whose unused lines were left empty.
        Map<String, String> user = new HashMap<>();
        ServiceProcess.DEPLOYED.forEach(
                module -> new ComposeFile(Map.of()).variables(module).forEach(name -> user.put(name, "")));
        user.putAll(ComposeFile.REQUIRED);
        user.put("TASKGATE_API_READ_TOKEN", READ_TOKEN);
        user.putAll(Map.of(
                "TASKGATE_MODEL_URL",
                "http://127.0.0.1:" + model.port() + "/v1",
                "TASKGATE_MODEL_NAME",
                "m",
                "TASKGATE_MODEL_INPUT_PRICE",
                "1",
                "TASKGATE_MODEL_OUTPUT_PRICE",
                "1",
                "TASKGATE_MODEL_DAILY_CAP",
                "10",
                "TASKGATE_MODEL_DATASET_CAP",
                "5",
                "TASKGATE_MODEL_API_KEY",
                "sk-compose-test"));
        compose = new ComposeFile(user);
        manifests =
                Manifests.parse(Manifests.files().stream().map(Manifests::text).collect(Collectors.joining("---\n")));
        stack = new ComposeStack(folder, compose, profiles);
        stack.start();
        beforeAnyTask = stack.scrape();
    }

    @AfterAll
    static void stop() {
        model.stop();
        if (stack != null) {
            stack.close();
        }
    }

    @Test
    void tasksFromAnUploadAndAProducerPassThroughEveryService() {
        String clean = SampleChats.json(SampleChats.answering("At noon."));
        String fenced = "```json\n" + SampleChats.json(SampleChats.answering("By train.")) + "\n```";
        String unanswered = SampleChats.json(SampleChats.answering(""));

        assertThat(call(
                                "/api/v1/datasets/d/uploads?filename=a.jsonl&profile=team",
                                clean + "\n" + unanswered + "\n" + clean,
                                TOKEN)
                        .statusCode())
                .isEqualTo(202);
        try (TestKafka kafka = new TestKafka(stack.infra.bootstrapServers())) {
            kafka.send(TestKafka.message(
                    "tasks.generated", "k", fenced.getBytes(UTF_8), "dataset", "d", "profile", "team"));
        }

        patiently()
                .untilAsserted(
                        () -> assertThat(call("/api/v1/datasets/d", null, TOKEN).body())
                                .contains("{\"submitted\":4,\"accepted\":3,\"rejected\":1,\"in_progress\":0}"));
        assertThat(call("/api/v1/datasets/d/records?outcome=accepted", null, TOKEN)
                        .body())
                .contains("At noon.", "By train.", "In Dover.");
        patiently().untilAsserted(() -> assertCountedAndIdle(stack.scrape()));
    }

    private static void assertCountedAndIdle(Scrape scrape) {
        Map<String, Integer> expected = Map.ofEntries(
                Map.entry("first_verdicts_total", 4),
                Map.entry("first_verdicts_total{route=\"accepted\"}", 1),
                Map.entry("verdicts_total", 6),
                Map.entry("outcomes_total{outcome=\"accepted\"}", 3),
                Map.entry("outcomes_total{reason=\"duplicate\"}", 1),
                Map.entry("fixes_total{rule=\"json-syntax\"}", 1),
                Map.entry("model_calls_total", 1),
                Map.entry("task_latency_seconds_bucket{le=\"3600.0\"}", 4),
                Map.entry("stage_latency_seconds_count{channel=\"validator\"}", 6),
                Map.entry("stage_latency_seconds_count{channel=\"report\"}", 16),
                Map.entry("events_stored_total", 16),
                Map.entry("stage_replicas", 4),
                Map.entry("consumer_lag", 0),
                Map.entry("stage_stalled", 0));
        expected.forEach((selector, count) ->
                assertThat(scrape.sum("taskgate_" + selector)).as(selector).isEqualTo(count.doubleValue()));
    }

    @Test
    void allThatAlertsAndPanelsQueryIsThereBeforeTheFirstTask() {
        assertThat(Stream.concat(Query.ofAlerts().stream(), Query.ofPanels().stream()))
                .allSatisfy(query -> assertThat(query.missingFrom(beforeAnyTask))
                        .as(query.name())
                        .isEmpty());
    }

    @Test
    void nothingInARequestBecomesALabel() {
        List<String> paths = List.of(
                "/zebra",
                "/api/v1/datasets/zebra",
                "/api/v1/datasets/zebra/tasks",
                "/api/v1/validate?profile=zebra",
                "/api/v1/regeneration/tasks/zebra",
                "/assets/zebra/../taskgate.css",
                "/zebra/../api/v1/datasets",
                "/api/v1/datasets;zebra",
                "/q/health/zebra",
                "/q/zebra/../openapi");
        for (String path : paths) {
            for (String method : List.of("GET", "OPTIONS", "ZEBRA")) {
                for (String token : List.of(TOKEN, "wrong")) {
                    Api.send(method, url(path), null, token);
                }
            }
        }

        assertThat(stack.scrape().series())
                .anyMatch(series -> "OTHER".equals(series.labels().get("method")))
                .anyMatch(series ->
                        "/api/v1/datasets/{name}/tasks".equals(series.labels().get("uri")))
                .filteredOn(series -> series.labels().toString().matches("(?i).*zebra.*"))
                .isEmpty();
    }

    @Test
    void reportServiceAnswersForTheOthersAndNeedsTheToken() {
        String record = SampleChats.json(SampleChats.answering("At noon."));

        assertThat(call("/api/v1/validate?profile=team", record, TOKEN).body()).contains("\"overall_status\":\"PASS\"");
        assertThat(call("/api/v1/regeneration", null, TOKEN).statusCode()).isEqualTo(200);
        assertThat(call("/api/v1/validate", record, "wrong").statusCode()).isEqualTo(401);
    }

    /**
     * This model plans nothing, which shows the way there and back: report-service, authoring-service, the gateway. It comes
     * last, since its calls are counted.
     */
    @Test
    @Order(Integer.MAX_VALUE)
    void briefsAndTheirPagesAreReachedThroughReportService() {
        String id = SampleTasks.parse(call("/api/v1/briefs", "{\"text\": \"Write 5 chats.\"}", TOKEN)
                        .body())
                .get("id")
                .asText();
        patiently()
                .untilAsserted(() -> assertThat(
                                call("/api/v1/briefs/" + id, null, TOKEN).body())
                        .contains("preview_failed", "no usable plan in 3 tries"));

        HttpResponse<String> page = call("/briefs/" + id, null, TOKEN);
        assertThat(page.body()).contains("Make a new preview");
        assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
                .contains("default-src 'none'");
        assertThat(call("/briefs/" + id, null, READ_TOKEN).body())
                .contains("No clean preview")
                .doesNotContain("<form");
        assertThat(call("/api/v1/briefs/" + id + "/cancellation", "", READ_TOKEN)
                        .statusCode())
                .isEqualTo(403);
        assertThat(call("/assets/briefs/forms.js", null, TOKEN).body()).contains("use strict");
        assertThat(call("/", null, TOKEN).body()).contains("href=\"/briefs\"");
        assertThat(call("/briefs", null, TOKEN).body()).contains(id);
        assertThat(call("/api/v1/completions", "{}", TOKEN).statusCode()).isIn(404, 405);
    }

    @ParameterizedTest
    @MethodSource("io.taskgate.deployment.ComposeFileTest#modules")
    void everyProbeAndScrapeIsAnsweredWithoutAToken(String module) {
        Workload workload = manifests.workload(module);
        JsonNode healthCheck = compose.services().get(module).at("/healthcheck/test");
        List<String> paths = new ArrayList<>(
                workload.probes().stream().map(HTTPGetAction::getPath).toList());
        paths.add(workload.set()
                .getSpec()
                .getTemplate()
                .getMetadata()
                .getAnnotations()
                .get("prometheus.io/path"));
        paths.add(healthCheck
                .get(healthCheck.size() - 1)
                .asText()
                .replace("http://127.0.0.1:" + Manifests.HTTP_PORT, ""));
        paths.addAll(ComposeFile.yaml(Manifests.text(Program.ROOT.resolve("monitoring/prometheus.yml")))
                .findValuesAsText("metrics_path"));

        assertThat(paths)
                .allSatisfy(
                        path -> assertThat(stack.services.get(module).get(path).map(HttpResponse::statusCode))
                                .as(path)
                                .contains(200));
    }

    @Test
    void theScalersWatchWhatTheServicesConsume() {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", stack.infra.bootstrapServers()))) {
            assertThat(manifests.specs(OperatorSpecs.ScaledObject.class))
                    .isNotEmpty()
                    .allSatisfy(scaler -> {
                        for (OperatorSpecs.Trigger trigger : scaler.triggers()) {
                            String group = trigger.metadata().consumerGroup();
                            patiently()
                                    .untilAsserted(() -> assertThat(admin.describeConsumerGroups(List.of(group))
                                                    .all()
                                                    .get()
                                                    .get(group)
                                                    .members())
                                            .flatMap(member ->
                                                    member.assignment().topicPartitions())
                                            .filteredOn(partition -> partition
                                                    .topic()
                                                    .equals(trigger.metadata().topic()))
                                            .hasSize(scaler.maxReplicaCount()));
                        }
                    });
        }
    }

    private static HttpResponse<String> call(String path, String body, String token) {
        return Api.call(url(path), body, token);
    }

    private static String url(String path) {
        return stack.services.get("report-service").url() + path;
    }
}
