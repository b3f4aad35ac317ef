package io.taskgate.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.taskgate.model.SampleChats;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An OpenAI-compatible server that can be made to fail. No two of its answers are alike, as with a real model. */
final class MockModel implements AutoCloseable {
    static final Duration TIMEOUT = Duration.ofSeconds(5);

    private static final Duration THINKING = Duration.ofMillis(200);
    private static final Pattern QUESTION = Pattern.compile("berth (\\d+) of port ([A-Z]+)");

    enum Failure {
        SERVER_ERROR,
        RATE_LIMIT,
        BAD_KEY,
        HANG_UP,
        SILENCE
    }

    private final Map<Integer, Set<String>> answers = new ConcurrentHashMap<>();
    private final AtomicInteger calls = new AtomicInteger();
    private final AtomicInteger failed = new AtomicInteger();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;
    private int inFlight;
    private Failure failure;

    MockModel() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setExecutor(threads);
        server.createContext("/v1/chat/completions", this::serve);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/v1";
    }

    /** Fails the calls in flight and all later ones, and returns how many are in flight. With none it does nothing. */
    synchronized int failIfBusy(Failure how) {
        failure = inFlight > 0 ? how : null;
        return inFlight;
    }

    synchronized void mend() {
        failure = null;
    }

    int failedCalls() {
        return failed.get();
    }

    /** The answers written so far, by berth. */
    Map<Integer, Set<String>> answers() {
        return answers;
    }

    private void serve(HttpExchange call) throws IOException {
        try (call) {
            Matcher question = QUESTION.matcher(new String(call.getRequestBody().readAllBytes(), UTF_8));
            Failure how = think();
            if (how != null) {
                failed.incrementAndGet();
                fail(call, how);
            } else if (question.find()) {
                answer(call, Integer.parseInt(question.group(1)), Kind.valueOf(question.group(2)));
            } else {
                complete(call, "OK");
            }
        }
    }

    private Failure think() {
        synchronized (this) {
            inFlight++;
        }
        Waits.pause(THINKING);
        synchronized (this) {
            inFlight--;
            return failure;
        }
    }

    private void answer(HttpExchange call, int berth, Kind kind) throws IOException {
        switch (kind) {
            case REFUSED -> error(call, 400, "Not for this port");
            case STUBBORN -> complete(call, "");
            default -> {
                String answer = "Table " + calls.incrementAndGet() + " gives noon for berth " + berth + ".";
                answers.computeIfAbsent(berth, unused -> ConcurrentHashMap.newKeySet())
                        .add(answer);
                complete(call, answer);
            }
        }
    }

    private static void fail(HttpExchange call, Failure how) throws IOException {
        switch (how) {
            case SERVER_ERROR -> error(call, 503, "Overloaded");
            case BAD_KEY -> error(call, 401, "Incorrect API key");
            case RATE_LIMIT -> {
                call.getResponseHeaders().add("Retry-After", "1");
                error(call, 429, "Rate limit reached");
            }
            case SILENCE -> Waits.pause(TIMEOUT.plusSeconds(1));
            case HANG_UP -> call.close();
        }
    }

    private static void complete(HttpExchange call, String text) throws IOException {
        send(
                call,
                200,
                "{'model':'mock','choices':[{'finish_reason':'stop','message':{'content':'" + text + "'}}],"
                        + "'usage':{'prompt_tokens':300,'completion_tokens':10}}");
    }

    private static void error(HttpExchange call, int status, String message) throws IOException {
        send(call, status, "{'error':{'message':'" + message + "'}}");
    }

    private static void send(HttpExchange call, int status, String json) throws IOException {
        byte[] body = SampleChats.json(json).getBytes(UTF_8);
        call.getResponseHeaders().add("Content-Type", "application/json");
        call.sendResponseHeaders(status, body.length);
        call.getResponseBody().write(body);
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdown();
    }
}
