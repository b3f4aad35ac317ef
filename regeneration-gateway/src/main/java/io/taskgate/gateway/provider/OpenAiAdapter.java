package io.taskgate.gateway.provider;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import java.net.http.HttpHeaders;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** OpenAI's chat completions, which vLLM, Ollama and many others speak too. */
record OpenAiAdapter(ModelSettings settings) implements Adapter {
    private static final Pattern THINKING = Pattern.compile("\\s*<(think|thought)>(.*?)</\\1>\\s*", Pattern.DOTALL);
    private static final Set<String> OUT_OF_QUOTA = Set.of(
            "insufficient_quota",
            "credit_balance_exhausted",
            "organization_spend_limit_exceeded",
            "project_spend_limit_exceeded",
            "organization_usage_limit_exceeded");

    @Override
    public Map<String, String> headers() {
        return settings.key()
                .reveal()
                .map(key -> Map.of("Authorization", "Bearer " + key))
                .orElse(Map.of());
    }

    @Override
    public ObjectNode request(String prompt) {
        ObjectNode body = Json.object().put("model", settings.name());
        body.putArray("messages").addObject().put("role", "user").put("content", prompt);
        if (settings.maxTokens() != null) {
            body.put(settings.maxTokensField(), settings.maxTokens());
        }
        if (settings.temperature() != null) {
            body.put("temperature", settings.temperature());
        }
        return body;
    }

    @Override
    public Answer answer(JsonNode body) {
        JsonNode choice = body.path("choices").path(0);
        if (!choice.isObject()) {
            return Answer.without(Answer.Stop.FOREIGN, "a chat completion");
        }
        JsonNode message = choice.path("message");
        String refusal = message.path("refusal").asText("");
        if (!refusal.isBlank()) {
            return Answer.without(Answer.Stop.REFUSED, refusal);
        }
        String finish = choice.path("finish_reason").asText("");
        JsonNode content = message.path("content");
        String text = content.isArray() ? Answer.blocks(content, "text", "text") : content.asText("");
        String reasoning = message.path("reasoning").asText("");
        if (reasoning.isBlank()) {
            reasoning = message.path("reasoning_content").asText("");
        }
        Matcher thinking = THINKING.matcher(text);
        return reasoning.isBlank() && thinking.lookingAt()
                ? new Answer(stop(finish), finish, text.substring(thinking.end()), thinking.group(2))
                : new Answer(stop(finish), finish, text, reasoning);
    }

    @Override
    public Usage usage(JsonNode body) {
        JsonNode usage = body.path("usage");
        return new Usage(
                body.path("model").asText(""),
                Answer.tokens(usage, "prompt_tokens"),
                Answer.tokens(usage, "completion_tokens"));
    }

    @Override
    public Optional<Reply.Cause> cause(JsonNode error, HttpHeaders headers) {
        String code = error.path("code").asText();
        if (OUT_OF_QUOTA.contains(code)
                || OUT_OF_QUOTA.contains(error.path("type").asText())) {
            return Optional.of(Reply.Cause.QUOTA);
        }
        return switch (code) {
            case "invalid_api_key" -> Optional.of(Reply.Cause.CREDENTIALS);
            case "model_not_found" -> Optional.of(Reply.Cause.NOT_FOUND);
            // Gemini's compatible route keeps its own errors.
            default -> GeminiErrors.cause(error);
        };
    }

    @Override
    public Optional<Duration> delay(JsonNode error) {
        return GeminiErrors.delay(error);
    }

    @Override
    public boolean neverFits(JsonNode error) {
        return error.path("code").asText().equals("rate_limit_exceeded")
                && error.path("message").asText("").startsWith("Request too large");
    }

    private static Answer.Stop stop(String finish) {
        return switch (finish.toLowerCase(Locale.ROOT)) {
            case "", "stop", "tool_calls", "function_call", "eos", "eos_token", "end_turn", "stop_sequence" ->
                Answer.Stop.FINISHED;
            case "length" -> Answer.Stop.CUT_OFF;
            case "content_filter" -> Answer.Stop.BLOCKED;
            default -> Answer.Stop.UNFINISHED;
        };
    }
}
