package io.taskgate.gateway.provider;

import static java.util.Objects.requireNonNullElse;

import io.taskgate.model.Limits;
import io.taskgate.model.json.Json;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLHandshakeException;

/**
 * The HTTP that all providers share. It is the JDK's client, because the file commands run this code without Quarkus,
 * and because telling failures apart takes the raw status, headers and error body, which client libraries hide.
 */
final class Transport implements ModelClient {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(20);

    private final ModelSettings settings;
    private final Adapter adapter;
    private final long mostReplyBytes;
    private final Responses responses;
    private volatile URI endpoint;

    /** Local servers stumble over the upgrade to HTTP/2, and a redirect would take the key and the record elsewhere. */
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .connectTimeout(CONNECT_TIMEOUT)
            .build();

    Transport(ModelSettings settings, Adapter adapter, Limits limits) {
        this.settings = settings;
        this.adapter = adapter;
        // A response holds the record escaped once more, and perhaps the model's reasoning too.
        this.mostReplyBytes = 4L * limits.recordBytes();
        this.responses = new Responses(settings, adapter);
        this.endpoint = settings.endpoint();
    }

    @Override
    public Reply complete(String prompt) throws InterruptedException {
        String body = Json.write(adapter.request(prompt));
        URI first = endpoint;
        Reply reply = post(first, body);
        URI second = isNotFound(reply) ? Endpoints.secondGuess(first).orElse(null) : null;
        if (second == null) {
            return reply;
        }
        Reply again = post(second, body);
        if (again.used().isPresent()) {
            endpoint = second;
        }
        return again;
    }

    private Reply post(URI address, String body) throws InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(address)
                .header("Content-Type", "application/json")
                .header("Accept", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body));
        adapter.headers().forEach(request::header);
        CompletableFuture<HttpResponse<Optional<String>>> call =
                http.sendAsync(request.build(), head -> new BoundedBody(mostReplyBytes));
        try {
            return responses.read(call.get(settings.timeout().toMillis(), TimeUnit.MILLISECONDS));
        } catch (TimeoutException slow) {
            return new Reply.Unavailable(
                    Reply.Cause.TIMEOUT,
                    "No reply came within " + settings.timeout().toSeconds() + " s; see TASKGATE_MODEL_TIMEOUT",
                    null);
        } catch (ExecutionException broken) {
            return broken(requireNonNullElse(broken.getCause(), broken), address.getAuthority());
        } finally {
            call.cancel(true);
        }
    }

    private Reply broken(Throwable cause, String host) {
        if (cause instanceof ConnectException || cause instanceof HttpConnectTimeoutException) {
            return new Reply.Unavailable(
                    Reply.Cause.CONNECTION, "No connection to " + host + "; check TASKGATE_MODEL_URL", null);
        }
        return new Reply.Unavailable(
                cause instanceof SSLHandshakeException ? Reply.Cause.CONNECTION : Reply.Cause.HUNG_UP,
                "The connection to " + host + " failed: " + settings.key().presentable(cause.toString()),
                null);
    }

    private static boolean isNotFound(Reply reply) {
        return reply instanceof Reply.Unavailable why && why.cause() == Reply.Cause.NOT_FOUND;
    }
}
