package io.taskgate.service.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.json.Json;

/** Ends a request with {@code application/problem+json}. The detail is a sentence that tells the user what to change. */
public final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final String detail;
    private final ObjectNode extensions = Json.object();

    public Problem(int status, String detail) {
        super(detail, null, false, false);
        this.status = status;
        this.detail = detail;
    }

    /** Adds a member for programs to read, beside the standard ones. */
    public Problem with(String member, JsonNode value) {
        extensions.set(member, value);
        return this;
    }

    ObjectNode extensions() {
        return extensions;
    }

    int status() {
        return status;
    }

    String detail() {
        return detail;
    }
}
