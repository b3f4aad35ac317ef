package io.taskgate.system;

import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.postRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.serverError;
import static com.github.tomakehurst.wiremock.client.WireMock.urlEqualTo;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import com.github.tomakehurst.wiremock.verification.LoggedRequest;
import com.google.protobuf.ByteString;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.opentelemetry.proto.trace.v1.Span;
import io.taskgate.model.SampleChats;
import io.taskgate.model.SampleTasks;
import io.taskgate.service.TestKafka;
import io.taskgate.service.process.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Traces and JSON logs follow a task through every service, and hold none of its text. */
class TrailIT {
    private static final String TRACE = "7a5c9e01d2b34f68a1c07be5d9034f21";
    private static final String PRODUCERS_SPAN = "1d6e0c4b9a7f3258";
    private static final String PRIVATE = "Zanzibar";
    private static final String COMPLETIONS = "/v1/chat/completions";

    @TempDir
    static Path folder;

    private static final WireMockServer OUTSIDE = new WireMockServer(
            WireMockConfiguration.options().bindAddress("127.0.0.1").dynamicPort());
    private static final List<Span> SPANS = new ArrayList<>();
    private static String exported = "";
    private static String log;
    private static String acceptedId;
    private static String acceptedTraceparent;

    /** One task needs repair and then a model, which fails at first and quotes it. Another is rejected. */
    @BeforeAll
    static void run() throws IOException {
        OUTSIDE.start();
        OUTSIDE.stubFor(post("/v1/traces").willReturn(ok()));
        OUTSIDE.stubFor(post(COMPLETIONS)
                .willReturn(serverError().withHeader("Retry-After", "1").withBody("Cannot read " + PRIVATE)));
        String outside = "http://127.0.0.1:" + OUTSIDE.port();
        Map<String, String> settings = Map.of(
                "TASKGATE_TRACING_ENDPOINT", outside,
                "TASKGATE_LOG_FORMAT", "json",
                "TASKGATE_LOG_TASKS", "all",
                "TASKGATE_MODEL_URL", outside + "/v1",
                "TASKGATE_MODEL_NAME", "m");
        try (Stack stack = new Stack(folder, settings)) {
            Program server = stack.start("serve");
            try (TestKafka kafka = new TestKafka(stack.kafka())) {
                String broken = "{'messages':[{'role':'user','content':'Where is " + PRIVATE
                        + "?'},{'role':'assistant','content':''},]}";
                send(kafka, SampleChats.json(broken), "00-" + TRACE + "-" + PRODUCERS_SPAN + "-01");
                send(kafka, PRIVATE + " is not JSON", "not a traceparent");
                server.awaitOutput("The model is unavailable");
                OUTSIDE.stubFor(post(COMPLETIONS)
                        .willReturn(okJson(SampleChats.json("{'choices':[{'finish_reason':'stop','message':{'content':'"
                                + PRIVATE + " is off Tanzania.'}}]}"))));
                stack.settled("traced", 2);
                var accepted =
                        kafka.awaitMessages("tasks.accepted", 1, any -> true).get(0);
                acceptedId = new String(accepted.key(), UTF_8);
                acceptedTraceparent = TestKafka.header(accepted, "traceparent");
            }
            server.close();
            log = Files.readString(stack.data.resolve("logs/taskgate.log"));
        }
        for (LoggedRequest export : OUTSIDE.findAll(postRequestedFor(urlEqualTo("/v1/traces")))) {
            exported += export.getBodyAsString();
            ExportTraceServiceRequest.parseFrom(export.getBody()).getResourceSpansList().stream()
                    .flatMap(resource -> resource.getScopeSpansList().stream())
                    .forEach(scope -> SPANS.addAll(scope.getSpansList()));
        }
    }

    @AfterAll
    static void stop() {
        OUTSIDE.stop();
    }

    @Test
    void eachStepIsTheChildOfTheLastFromTheProducerToTheAcceptedMessage() {
        Map<String, Span> byParent = SPANS.stream()
                .filter(span -> hex(span.getTraceId()).equals(TRACE))
                .collect(Collectors.toMap(span -> hex(span.getParentSpanId()), span -> span));

        List<Span> chain = Stream.iterate(
                        byParent.get(PRODUCERS_SPAN), Objects::nonNull, span -> byParent.get(hex(span.getSpanId())))
                .toList();

        assertThat(chain)
                .map(span -> span.getName() + " " + attribute(span, "taskgate.result"))
                .containsExactly(
                        "validate repair",
                        "repair repaired",
                        "validate regenerate",
                        "regenerate regenerated",
                        "validate accepted");
        assertThat(chain).map(span -> attribute(span, "taskgate.task_id")).containsOnly(acceptedId);
        assertThat(acceptedTraceparent)
                .isEqualTo("00-" + TRACE + "-" + hex(chain.get(4).getSpanId()) + "-01");
    }

    @Test
    void aTaskWithNoUsableParentStartsATraceOfItsOwn() {
        assertThat(SPANS)
                .filteredOn(span -> span.getParentSpanId().isEmpty())
                .singleElement()
                .satisfies(
                        span -> assertThat(attribute(span, "taskgate.task_id")).isNotEqualTo(acceptedId));
    }

    @Test
    void everyLogLineIsJsonAndATasksLinesNameItsDatasetAndTrace() {
        List<JsonNode> lines = log.lines()
                .map(SampleTasks::parse)
                .map(line -> line.path("mdc"))
                .toList();

        assertThat(lines)
                .filteredOn(line -> line.path("task_id").asText().equals(acceptedId))
                .map(line -> line.path("dataset").asText() + " "
                        + line.path("trace_id").asText())
                .containsExactlyElementsOf(Collections.nCopies(5, "traced " + TRACE));
        assertThat(lines).filteredOn(line -> line.has("reason")).hasSize(1);
    }

    @Test
    void neitherHoldsARecordsText() {
        assertThat(log).contains("The model is unavailable").doesNotContain(PRIVATE);
        assertThat(exported).contains(acceptedId).doesNotContain(PRIVATE);
    }

    private static void send(TestKafka kafka, String record, String traceparent) {
        kafka.send(TestKafka.message(
                "tasks.generated", null, record.getBytes(UTF_8), "dataset", "traced", "traceparent", traceparent));
    }

    private static String attribute(Span span, String key) {
        return span.getAttributesList().stream()
                .filter(each -> each.getKey().equals(key))
                .map(each -> each.getValue().getStringValue())
                .findFirst()
                .orElse("");
    }

    private static String hex(ByteString id) {
        return HexFormat.of().formatHex(id.toByteArray());
    }
}
