package io.taskgate.cli;

import static com.github.tomakehurst.wiremock.client.WireMock.containing;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import io.taskgate.model.json.Json;
import java.util.HashMap;
import java.util.Map;

/** An OpenAI-compatible model on loopback. Each answer takes 1,000 and 100 tokens, which cost 0.002. */
final class MockModel implements AutoCloseable {
    static final String KEY = "not-a-real-key-0451";

    private final WireMockServer server =
            new WireMockServer(options().bindAddress("127.0.0.1").dynamicPort());
    private final Map<String, String> settings = new HashMap<>();

    MockModel() {
        server.start();
        set("URL", "http://127.0.0.1:" + server.port() + "/v1");
        set("NAME", "writer");
        set("API_KEY", KEY);
        set("INPUT_PRICE", "1");
        set("OUTPUT_PRICE", "10");
    }

    static ResponseDefinitionBuilder saying(String text) {
        ObjectNode body = Json.object().put("model", "writer-1");
        body.putObject("usage").put("prompt_tokens", 1000).put("completion_tokens", 100);
        body.putArray("choices")
                .addObject()
                .put("finish_reason", "stop")
                .putObject("message")
                .put("content", text);
        return okJson(Json.write(body));
    }

    void set(String name, String value) {
        settings.put("TASKGATE_MODEL_" + name, value);
    }

    /** The latest that fits a prompt answers it. */
    void on(String words, ResponseDefinitionBuilder response) {
        server.stubFor(
                post("/v1/chat/completions").withRequestBody(containing(words)).willReturn(response));
    }

    int calls() {
        return server.getAllServeEvents().size();
    }

    Run run(Object... args) {
        return Run.with(settings, "", args);
    }

    @Override
    public void close() {
        server.stop();
    }
}
