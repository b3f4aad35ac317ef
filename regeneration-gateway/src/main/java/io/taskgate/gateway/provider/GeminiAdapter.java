package io.taskgate.gateway.provider;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import java.net.http.HttpHeaders;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** Gemini's {@code generateContent}. */
record GeminiAdapter(ModelSettings settings) implements Adapter {

    @Override
    public Map<String, String> headers() {
        return settings.key().reveal().map(key -> Map.of("x-goog-api-key", key)).orElse(Map.of());
    }

    @Override
    public ObjectNode request(String prompt) {
        ObjectNode body = Json.object();
        body.putArray("contents")
                .addObject()
                .put("role", "user")
                .putArray("parts")
                .addObject()
                .put("text", prompt);
        ObjectNode config = Json.object();
        if (settings.maxTokens() != null) {
            config.put("maxOutputTokens", settings.maxTokens());
        }
        if (settings.temperature() != null) {
            config.put("temperature", settings.temperature());
        }
        if (settings.thinking()) {
            config.putObject("thinkingConfig").put("includeThoughts", true);
        }
        if (!config.isEmpty()) {
            body.set("generationConfig", config);
        }
        return body;
    }

    @Override
    public Answer answer(JsonNode body) {
        String blocked = body.path("promptFeedback").path("blockReason").asText("");
        if (!blocked.isBlank()) {
            return Answer.without(Answer.Stop.BLOCKED, blocked);
        }
        JsonNode candidate = body.path("candidates").path(0);
        if (!candidate.isObject()) {
            return Answer.without(Answer.Stop.FOREIGN, "a Gemini answer");
        }
        String finish = candidate.path("finishReason").asText("");
        return new Answer(stop(finish), finish, parts(candidate, false), parts(candidate, true));
    }

    @Override
    public Usage usage(JsonNode body) {
        JsonNode usage = body.path("usageMetadata");
        return new Usage(
                body.path("modelVersion").asText(""),
                Answer.tokens(usage, "promptTokenCount"),
                Answer.tokens(usage, "candidatesTokenCount", "thoughtsTokenCount"));
    }

    @Override
    public Optional<Reply.Cause> cause(JsonNode error, HttpHeaders headers) {
        return GeminiErrors.cause(error);
    }

    @Override
    public Optional<Duration> delay(JsonNode error) {
        return GeminiErrors.delay(error);
    }

    private static String parts(JsonNode candidate, boolean thought) {
        return candidate
                .path("content")
                .path("parts")
                .valueStream()
                .filter(part -> part.path("thought").asBoolean() == thought)
                .map(part -> part.path("text").asText(""))
                .collect(joining());
    }

    private static Answer.Stop stop(String finish) {
        return switch (finish) {
            case "STOP" -> Answer.Stop.FINISHED;
            case "MAX_TOKENS" -> Answer.Stop.CUT_OFF;
            case "SAFETY",
                    "RECITATION",
                    "BLOCKLIST",
                    "PROHIBITED_CONTENT",
                    "SPII",
                    "IMAGE_SAFETY",
                    "IMAGE_PROHIBITED_CONTENT",
                    "IMAGE_RECITATION" -> Answer.Stop.BLOCKED;
            default -> Answer.Stop.UNFINISHED;
        };
    }
}
