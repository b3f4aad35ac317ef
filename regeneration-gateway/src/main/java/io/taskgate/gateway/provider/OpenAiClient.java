package io.taskgate.gateway.provider;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.Limits;
import io.taskgate.model.json.Json;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Calls a server that speaks OpenAI's chat completions. It is thread-safe, and never tries a call twice. */
public final class OpenAiClient {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(20);

    private final ModelSettings settings;
    private final long mostReplyBytes;
    private final OpenAiResponses responses;

    /** Local servers stumble over the upgrade to HTTP/2, and a redirect would take the key and the record elsewhere. */
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .connectTimeout(CONNECT_TIMEOUT)
            .build();

    public OpenAiClient(ModelSettings settings, Limits limits) {
        this.settings = settings;
        // A response holds the record escaped once more, and perhaps the model's reasoning too.
        this.mostReplyBytes = 4L * limits.recordBytes();
        this.responses = new OpenAiResponses(settings);
    }

    /** Blocks until the reply is whole or the time is up. An interrupt hangs up. */
    public Reply complete(String prompt) throws InterruptedException {
        CompletableFuture<HttpResponse<Optional<String>>> call =
                http.sendAsync(request(prompt), head -> new BoundedBody(mostReplyBytes));
        try {
            return responses.read(call.get(settings.timeout().toMillis(), TimeUnit.MILLISECONDS));
        } catch (TimeoutException slow) {
            return new Reply.Unavailable(
                    Reply.Cause.TIMEOUT,
                    "No reply came within " + settings.timeout().toSeconds() + " s; see TASKGATE_MODEL_TIMEOUT",
                    null);
        } catch (ExecutionException broken) {
            Throwable cause = requireNonNullElse(broken.getCause(), broken);
            String problem = cause instanceof ConnectException
                    ? "No connection to " + settings.endpoint().getAuthority() + "; check TASKGATE_MODEL_URL"
                    : "The connection to " + settings.endpoint().getAuthority() + " failed: "
                            + settings.key().presentable(cause.toString());
            return new Reply.Unavailable(Reply.Cause.CONNECTION, problem, null);
        } finally {
            call.cancel(true);
        }
    }

    /** All goes in one user message, because some chat templates refuse a system message. */
    private HttpRequest request(String prompt) {
        ObjectNode body = Json.object().put("model", settings.name());
        body.putArray("messages").addObject().put("role", "user").put("content", prompt);
        if (settings.maxTokens() != null) {
            body.put(settings.maxTokensField(), settings.maxTokens());
        }
        if (settings.temperature() != null) {
            body.put("temperature", settings.temperature());
        }
        HttpRequest.Builder request = HttpRequest.newBuilder(settings.endpoint())
                .header("Content-Type", "application/json")
                .header("Accept", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(Json.write(body)));
        settings.key().bearer().ifPresent(bearer -> request.header("Authorization", bearer));
        return request.build();
    }
}
