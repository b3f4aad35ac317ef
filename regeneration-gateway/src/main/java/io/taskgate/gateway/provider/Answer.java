package io.taskgate.gateway.provider;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Stream;

/**
 * A successful response in the provider's own words, which may yet hold the key.
 *
 * @param detail the provider's name or explanation for the way it stopped
 */
record Answer(Stop stop, String detail, String text, String reasoning) {

    enum Stop {
        FINISHED,
        CUT_OFF,
        BLOCKED,
        REFUSED,
        UNFINISHED,
        /** The body is not of this provider's kind at all. */
        FOREIGN
    }

    static Answer without(Stop stop, String detail) {
        return new Answer(stop, detail, "", "");
    }

    /** The joined {@code field} of the blocks that have this type. */
    static String blocks(JsonNode content, String type, String field) {
        return content.valueStream()
                .filter(block -> block.path("type").asText().equals(type))
                .map(block -> block.path(field).asText(""))
                .collect(joining());
    }

    /** The sum of some counts, each held to a size at which neither it nor a total of many can overflow. */
    static long tokens(JsonNode usage, String... fields) {
        return Stream.of(fields)
                .mapToLong(field -> Math.max(
                        0, Math.min(Integer.MAX_VALUE, usage.path(field).asLong())))
                .sum();
    }
}
