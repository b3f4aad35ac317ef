package io.taskgate.model.record;

import com.dynatrace.hash4j.hashing.HashStream128;
import com.dynatrace.hash4j.hashing.HashValue128;
import com.dynatrace.hash4j.hashing.Hasher128;
import com.dynatrace.hash4j.hashing.Hashing;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;

/**
 * Equal for records that teach the same thing, whatever their ids, metadata, key order or JSON spacing. The service
 * stores fingerprints, so what goes into one cannot change without a migration.
 */
public record Fingerprint(long high, long low) {
    private static final Hasher128 HASHER = Hashing.xxh3_128();

    public static Fingerprint of(TaskRecord record) {
        HashStream128 hash = HASHER.hashStream();
        JsonNode answer = record.profile().task().isPresent()
                ? record.codingTask().answer().map(JsonNode.class::cast).orElse(null)
                : null;
        for (Turn turn : record.turns()) {
            hash.putString(String.valueOf(turn.speaker()));
            put(
                    hash,
                    answer != null && turn.number() == 2
                            ? answer
                            : turn.content().value());
            put(hash, turn.reasoning().value());
            put(hash, turn.node().path("tool_calls"));
        }
        put(hash, record.root().path("tools"));
        HashValue128 value = hash.get();
        return new Fingerprint(value.getMostSignificantBits(), value.getLeastSignificantBits());
    }

    private static void put(HashStream128 hash, JsonNode value) {
        if (value.isObject()) {
            hash.putChar('{').putInt(value.size());
            value.propertyStream()
                    .sorted(Map.Entry.comparingByKey())
                    .forEach(member -> put(hash.putString(member.getKey()), member.getValue()));
        } else if (value.isArray()) {
            hash.putChar('[').putInt(value.size());
            value.forEach(element -> put(hash, element));
        } else {
            hash.putChar(value.isTextual() ? '"' : '.').putString(value.isNull() ? "" : value.asText());
        }
    }
}
