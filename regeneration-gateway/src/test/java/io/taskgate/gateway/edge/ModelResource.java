package io.taskgate.gateway.edge;

import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;

import com.github.tomakehurst.wiremock.WireMockServer;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.util.Map;

/** A mock model on loopback, which the gateway under test is configured to call. */
public class ModelResource implements QuarkusTestResourceLifecycleManager {
    static final String KEY = "sk-test-Zq8vXw3JkP5mRt7YhN2bQxWz";

    private final WireMockServer server =
            new WireMockServer(options().dynamicPort().bindAddress("127.0.0.1"));

    @Override
    public Map<String, String> start() {
        server.start();
        return Map.of(
                "taskgate.model.url",
                "http://127.0.0.1:" + server.port() + "/v1",
                "taskgate.model.name",
                "writer",
                "taskgate.model.api-key",
                KEY,
                "taskgate.model.input-price",
                "2",
                "taskgate.model.output-price",
                "10",
                "taskgate.model.dataset-cap",
                "100",
                "taskgate.model.max-tries",
                "2");
    }

    @Override
    public void inject(TestInjector injector) {
        injector.injectIntoFields(server, new TestInjector.MatchesType(WireMockServer.class));
    }

    @Override
    public void stop() {
        server.stop();
    }
}
