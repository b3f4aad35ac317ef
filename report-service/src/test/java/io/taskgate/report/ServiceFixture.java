package io.taskgate.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.quarkus.test.common.http.TestHTTPResource;
import io.taskgate.report.ingest.EventLog;
import io.taskgate.service.TestKafka;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.awaitility.Awaitility;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** The running service, as its clients see it. Tests keep apart by each using datasets of its own. */
abstract class ServiceFixture {
    static final String DATASETS = "/api/v1/datasets/";

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final JsonMapper JSON = new JsonMapper();
    private static final AtomicLong OFFSETS = new AtomicLong();

    @TestHTTPResource
    URI server;

    @ConfigProperty(name = "kafka.bootstrap.servers")
    String brokers;

    @Inject
    EventLog log;

    TestKafka kafka;

    @BeforeEach
    void connect() {
        kafka = new TestKafka(brokers);
        Awaitility.setDefaultTimeout(Duration.ofSeconds(60));
    }

    @AfterEach
    void disconnect() {
        kafka.close();
    }

    /** Stores the messages as one batch of the channel, for tests that must choose the order of arrival. */
    void deliver(List<ProducerRecord<byte[], byte[]>> messages) {
        log.append(messages.stream().map(ServiceFixture::delivered).toList());
    }

    static ConsumerRecord<byte[], byte[]> delivered(ProducerRecord<byte[], byte[]> message) {
        ConsumerRecord<byte[], byte[]> delivered =
                new ConsumerRecord<>(message.topic(), 0, OFFSETS.incrementAndGet(), message.key(), message.value());
        message.headers().forEach(delivered.headers()::add);
        return delivered;
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(server.resolve(path)).timeout(Duration.ofSeconds(60));
    }

    /** The path is relative to the datasets' route. */
    HttpRequest.Builder post(String path, byte[] file) {
        return request(DATASETS + path).POST(HttpRequest.BodyPublishers.ofByteArray(file));
    }

    JsonNode upload(String path, String file) {
        return json(send(post(path, file.getBytes(UTF_8))).body());
    }

    /** The tasks that uploads have published to a dataset, ready for their verdicts. */
    Stream<Story> published(String dataset, int tasks) {
        return kafka
                .awaitMessages(
                        Story.TOPICS.generated(), tasks, sent -> dataset.equals(TestKafka.header(sent, "dataset")))
                .stream()
                .map(Story::new);
    }

    void deliver(Stream<Story> stories) {
        deliver(Story.all(stories.toArray(Story[]::new)));
    }

    static HttpResponse<String> send(HttpRequest.Builder request) {
        try {
            return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    HttpResponse<String> get(String path) {
        return send(request(path));
    }

    /** The path is relative to the datasets' route. */
    JsonNode read(String path) {
        return json(get(DATASETS + path).body());
    }

    void awaitCounts(String dataset, JsonNode counts) {
        await().atMost(Duration.ofSeconds(60)).until(() -> read(dataset).path("counts"), counts::equals);
    }

    static JsonNode counts(int accepted, int rejected, int inProgress) {
        return JSON.createObjectNode()
                .put("submitted", accepted + rejected + inProgress)
                .put("accepted", accepted)
                .put("rejected", rejected)
                .put("in_progress", inProgress);
    }

    static JsonNode json(String text) {
        try {
            return JSON.readTree(text);
        } catch (JsonProcessingException e) {
            throw new AssertionError("Not JSON: " + text, e);
        }
    }

    /** The status and the detail of a problem, as in {@code 404 There is no…}. */
    static String problem(HttpResponse<String> reply) {
        String type = reply.headers().firstValue("Content-Type").orElse("");
        return type.startsWith("application/problem+json")
                ? reply.statusCode() + " " + json(reply.body()).path("detail").asText()
                : "not a problem: " + reply.statusCode() + " " + reply.body();
    }
}
