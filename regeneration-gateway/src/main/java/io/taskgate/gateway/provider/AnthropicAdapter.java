package io.taskgate.gateway.provider;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;
import java.net.http.HttpHeaders;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Anthropic's messages. */
record AnthropicAdapter(ModelSettings settings) implements Adapter {
    private static final Pattern OUT_OF_CREDIT =
            Pattern.compile("(?i)credit balance|specified (workspace )?API usage limits");

    @Override
    public Map<String, String> headers() {
        Map<String, String> headers = new HashMap<>(Map.of("anthropic-version", "2023-06-01"));
        settings.key().reveal().ifPresent(key -> headers.put("x-api-key", key));
        return headers;
    }

    @Override
    public ObjectNode request(String prompt) {
        ObjectNode body =
                Json.object().put("model", settings.name()).put("max_tokens", requireNonNull(settings.maxTokens()));
        body.putArray("messages").addObject().put("role", "user").put("content", prompt);
        if (settings.temperature() != null) {
            body.put("temperature", settings.temperature());
        }
        if (settings.thinking()) {
            body.putObject("thinking").put("type", "adaptive");
        }
        return body;
    }

    @Override
    public Answer answer(JsonNode body) {
        String reason = body.path("stop_reason").asText("");
        JsonNode content = body.path("content");
        if (reason.equals("refusal")) {
            JsonNode details = body.path("stop_details");
            return Answer.without(
                    Answer.Stop.REFUSED,
                    Stream.of("category", "explanation")
                            .map(field -> details.path(field).asText(""))
                            .filter(text -> !text.isBlank())
                            .collect(joining(": ")));
        }
        if (reason.isEmpty() && !content.isArray()) {
            return Answer.without(Answer.Stop.FOREIGN, "an Anthropic message");
        }
        Answer.Stop stop = switch (reason) {
            case "end_turn", "stop_sequence", "tool_use" -> Answer.Stop.FINISHED;
            case "max_tokens", "model_context_window_exceeded" -> Answer.Stop.CUT_OFF;
            default -> Answer.Stop.UNFINISHED;
        };
        return new Answer(
                stop, reason, Answer.blocks(content, "text", "text"), Answer.blocks(content, "thinking", "thinking"));
    }

    @Override
    public Usage usage(JsonNode body) {
        JsonNode usage = body.path("usage");
        return new Usage(
                body.path("model").asText(""),
                Answer.tokens(usage, "input_tokens", "cache_creation_input_tokens", "cache_read_input_tokens"),
                Answer.tokens(usage, "output_tokens"));
    }

    @Override
    public Optional<Reply.Cause> cause(JsonNode error, HttpHeaders headers) {
        boolean spendLimit = error.path("details").path("error_code").asText().equals("enforced_spend_limit_reached")
                && headers.firstValue("retry-after").isEmpty();
        boolean quota = spendLimit
                || error.path("type").asText().equals("billing_error")
                || OUT_OF_CREDIT.matcher(error.path("message").asText("")).find();
        return quota ? Optional.of(Reply.Cause.QUOTA) : Optional.empty();
    }
}
