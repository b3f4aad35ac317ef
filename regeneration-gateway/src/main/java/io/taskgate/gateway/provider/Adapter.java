package io.taskgate.gateway.provider;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.http.HttpHeaders;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** What differs between providers: how a request is written, and where a response says what. Any field may be missing. */
interface Adapter {

    Map<String, String> headers();

    /** All goes in one user message, because some chat templates refuse a system message. */
    ObjectNode request(String prompt);

    /** Of a successful response. */
    Answer answer(JsonNode body);

    /** The model's name is as the response gives it, and may be empty. */
    Usage usage(JsonNode body);

    /** The cause, where an error's body tells more than its status. */
    Optional<Reply.Cause> cause(JsonNode error, HttpHeaders headers);

    /** The wait that an error's body asks for. */
    default Optional<Duration> delay(JsonNode error) {
        return Optional.empty();
    }

    /** Whether an error says that the request alone is over a rate limit, so that no wait helps. */
    default boolean neverFits(JsonNode error) {
        return false;
    }
}
