package io.taskgate.gateway.provider;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import java.util.Optional;

/** Bodies as each provider writes them. Every answer has 100 input and 900 output tokens in all. */
public final class Replies {
    private Replies() {}

    /** Always on loopback. */
    public static Optional<ModelSettings> settings(Provider provider, int port, String variables) {
        return ModelSettingsTest.read(
                "PROVIDER=" + provider + " URL=http://127.0.0.1:" + port + " NAME=asked " + variables);
    }

    public static String answer(Provider provider, String model, String reasoning, String text) {
        String body = switch (provider) {
            case OPENAI -> """
                    {"model": "MODEL", "usage": {"prompt_tokens": 100, "completion_tokens": 900},
                     "choices": [{"finish_reason": "stop", "message": {"reasoning": "REASONING", "content": "TEXT"}}]}""";
            case GEMINI -> """
                    {"modelVersion": "MODEL",
                     "usageMetadata": {"promptTokenCount": 100, "candidatesTokenCount": 600, "thoughtsTokenCount": 300},
                     "candidates": [{"finishReason": "STOP",
                       "content": {"parts": [{"thought": true, "text": "REASONING"}, {"text": "TEXT"}]}}]}""";
            case ANTHROPIC -> """
                    {"model": "MODEL", "stop_reason": "end_turn",
                     "usage": {"input_tokens": 50, "cache_creation_input_tokens": 30, "cache_read_input_tokens": 20,
                       "output_tokens": 900},
                     "content": [{"type": "thinking", "thinking": "REASONING"}, {"type": "redacted_thinking", "data": "x"},
                       {"type": "text", "text": "TEXT"}]}""";
        };
        return body.replace("MODEL", model).replace("REASONING", reasoning).replace("TEXT", text);
    }

    public static String error(Provider provider, String message) {
        ObjectNode body = Json.object();
        ObjectNode error = body.putObject("error").put("message", message);
        switch (provider) {
            case OPENAI -> error.put("type", "invalid_request_error").putNull("code");
            case GEMINI -> error.put("status", "INVALID_ARGUMENT");
            case ANTHROPIC -> body.put("type", "error");
        }
        return Json.write(body);
    }
}
