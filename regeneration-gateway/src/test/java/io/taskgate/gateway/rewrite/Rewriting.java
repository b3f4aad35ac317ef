package io.taskgate.gateway.rewrite;

import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.gateway.Samples;
import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.routing.Scope;
import java.time.LocalDate;
import java.util.function.UnaryOperator;
import org.junit.jupiter.params.provider.Arguments;

/** Rewrites of records that the real validator has judged. */
final class Rewriting {
    static final String MODEL = "writer";

    private Rewriting() {}

    static Rewrite of(String record, Profile profile, Scope scope) {
        return (Rewrite) Plan.of(Samples.order(record, profile, scope), Payload.of(record), profile, Limits.DEFAULT);
    }

    static ObjectNode apply(String record, Profile profile, Scope scope, String reply) throws UnreadableReply {
        return of(record, profile, scope).apply(reply, MODEL, LocalDate.of(2026, 9, 1));
    }

    static ObjectNode task(String record, String reply) throws UnreadableReply {
        return apply(record, Samples.CODING, Scope.RECORD, reply);
    }

    static ObjectNode followUps(JsonNode record, String reply) throws UnreadableReply {
        return apply(Json.write(record), Samples.CODING, Scope.FOLLOW_UPS, reply);
    }

    static Arguments edit(String name, UnaryOperator<String> edit) {
        return argumentSet(name, edit);
    }

    static Arguments edit(String name, UnaryOperator<String> edit, String problem) {
        return argumentSet(name, edit, problem);
    }
}
