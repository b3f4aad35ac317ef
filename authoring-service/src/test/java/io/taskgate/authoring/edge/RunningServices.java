package io.taskgate.authoring.edge;

import static io.taskgate.service.process.Patience.patiently;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.common.http.TestHTTPResource;
import io.taskgate.authoring.testing.ScriptedModel;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Inject;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.BeforeEach;

/** Every service in one application, on a real broker and database. JSON is written with single quotes. */
public abstract class RunningServices {
    private static final Duration TIMEOUT = Duration.ofMinutes(2);
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @TestHTTPResource
    URI root;

    @Inject
    Pool database;

    protected ScriptedModel model;

    @BeforeEach
    void mendTheModel() {
        model.always(ScriptedModel.Fault.NONE);
        Awaitility.setDefaultTimeout(TIMEOUT);
    }

    protected HttpResponse<String> send(String method, String path, byte[] body) {
        return HTTP.sendAsync(
                        HttpRequest.newBuilder(root.resolve(path))
                                .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
    }

    protected String text(String path) {
        return send("GET", path, new byte[0]).body();
    }

    protected JsonNode get(String path) {
        return parse(text("/api/v1" + path));
    }

    protected JsonNode post(String path, String json) {
        return parse(send("POST", "/api/v1" + path, json.replace('\'', '"').getBytes(UTF_8))
                .body());
    }

    /** Returns the brief's path. */
    protected String create(String json) {
        JsonNode brief = post("/briefs", json);
        assertThat(brief.has("id")).as(brief::toString).isTrue();
        return "/briefs/" + brief.get("id").asText();
    }

    /** The brief, once its work has ended in this state. */
    protected JsonNode reach(String brief, String state) {
        JsonNode ended = patiently()
                .atMost(TIMEOUT)
                .until(() -> get(brief), read -> !read.path("state").asText().endsWith("ing"));
        assertThat(ended.path("state").asText())
                .as(ended.path("problem").asText())
                .isEqualTo(state);
        return ended;
    }

    protected List<String> accepted(String dataset) {
        return text("/api/v1/datasets/" + dataset + "/records?outcome=accepted")
                .lines()
                .toList();
    }

    protected long count(String from) {
        return database.query("select count(*) from " + from)
                .executeAndAwait()
                .iterator()
                .next()
                .getLong(0);
    }

    /** Spends all that the dataset may, or gives it back. */
    protected void capReached(String dataset, boolean reached) {
        database.preparedQuery("update gateway.dataset_spend set spent = spent + $2 where dataset = $1")
                .executeAndAwait(Tuple.of(dataset, reached ? 100 : -100));
    }

    /** As if the provider had counted no tokens. */
    protected void forgetTheCostOf(String dataset, String stage) {
        database.preparedQuery(
                        "update authoring.call set cost = null from authoring.brief b where brief = b.id and dataset = $1 and stage = $2")
                .executeAndAwait(Tuple.of(dataset, stage));
    }

    protected static JsonNode parse(String json) {
        return ((JsonReading.Read) Json.read(json, 100)).value();
    }
}
