package io.taskgate.gateway.provider;

import io.taskgate.model.Limits;
import java.util.Optional;

/** Calls a model. A client is thread-safe, and leaves it to its caller to try again. */
public interface ModelClient {

    /** Blocks until the reply is whole or the time is up. An interrupt hangs up. */
    Reply complete(String prompt) throws InterruptedException;

    /** Asks the gate when nothing else holds the call back. Empty when it says no, and then nothing was sent. */
    default Optional<Reply> completeIf(String prompt, Gate gate) throws InterruptedException {
        return gate.opens() ? Optional.of(complete(prompt)) : Optional.empty();
    }

    /** Has the last word on whether a call goes out. */
    interface Gate {
        boolean opens() throws InterruptedException;
    }

    /** A client that waits as needed to keep to the requests and tokens per minute. Share one in a process. */
    static ModelClient of(ModelSettings settings, Limits limits) {
        Adapter adapter = switch (settings.provider()) {
            case OPENAI -> new OpenAiAdapter(settings);
            case GEMINI -> new GeminiAdapter(settings);
            case ANTHROPIC -> new AnthropicAdapter(settings);
        };
        return new PacedClient(new Transport(settings, adapter, limits), settings);
    }
}
