package io.taskgate.system;

import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import io.taskgate.model.SampleChats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * One {@code serve} for all the classes of {@link SharedServerIT}, so each test uses datasets of its own. Its model
 * answers with {@link #ANSWER}, unless a test has stubbed the prompt.
 */
abstract class ServerFixture {
    static final String ANSWER = "The harbour office opens at nine.";
    static final String COMPLETIONS = "/v1/chat/completions";

    static Stack stack;
    static WireMockServer model;
    static Path folder;

    @RegisterExtension
    static final BeforeAllCallback SERVER = context -> {
        ExtensionContext.Store store = context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL);
        if (store.get("stack") == null) {
            start(store);
        }
    };

    /** The store closes each of these after the suite, or after a class that runs alone. */
    private static void start(ExtensionContext.Store store) throws IOException {
        folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "server");
        model = new WireMockServer(
                WireMockConfiguration.options().bindAddress("127.0.0.1").dynamicPort());
        model.start();
        store.put("model", (AutoCloseable) model::stop);
        model.stubFor(post(COMPLETIONS)
                .willReturn(okJson(SampleChats.json("{'model':'mock','choices':[{'finish_reason':'stop','message':"
                        + "{'content':'" + ANSWER + "'}}],'usage':{'prompt_tokens':1000,'completion_tokens':500}}"))));
        stack = new Stack(
                folder,
                Map.of(
                        "TASKGATE_MODEL_URL", "http://127.0.0.1:" + model.port() + "/v1",
                        "TASKGATE_MODEL_NAME", "mock",
                        "TASKGATE_MODEL_INPUT_PRICE", "2",
                        "TASKGATE_MODEL_OUTPUT_PRICE", "8"));
        store.put("stack", stack);
        stack.start("serve");
    }
}
