package io.taskgate.model.record;

import com.dynatrace.hash4j.hashing.HashStream128;
import com.dynatrace.hash4j.hashing.HashValue128;
import com.dynatrace.hash4j.hashing.Hasher128;
import com.dynatrace.hash4j.hashing.Hashing;
import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.coding.CodingTask;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Equal for records that teach the same thing, whatever their format, ids, metadata, key order or JSON spacing. The
 * service stores fingerprints, so what goes into one cannot change without a migration.
 */
public record Fingerprint(long high, long low) {
    private static final Hasher128 HASHER = Hashing.xxh3_128();
    private static final ThreadLocal<TextHasher> TEXTS = ThreadLocal.withInitial(TextHasher::new);

    public static Fingerprint of(TaskRecord record) {
        HashStream128 hash = HASHER.hashStream();
        Conversation conversation = record.conversation();
        JsonNode answer = record.profile().task().isPresent()
                ? record.codingTask().answer().orElse(null)
                : null;
        for (Turn turn : conversation.turns()) {
            put(hash, turn, turn.number() == CodingTask.OPENING_TURNS ? answer : null);
        }
        for (Conversation.Candidate candidate : conversation.candidates()) {
            hash.putChar('C').putString(candidate.label());
            candidate.turns().forEach(turn -> put(hash, turn, null));
        }
        for (Tools.Tool tool : conversation.tools().list()) {
            put(hash.putChar('T'), tool.definition());
        }
        for (String kind : conversation.media().keySet()) {
            conversation.mediaList(kind).forEach(file -> put(hash.putString(kind), file));
        }
        hash.putString(String.valueOf(conversation.desirable()));
        if (record.format() == Format.HARBOR) {
            // One instruction over other data is another task. The config holds only names, limits and metadata.
            JsonNode files = record.root().path(HarborTask.FILES);
            new HarborTask(record.root())
                    .paths().stream()
                            .filter(path -> !path.equals(HarborTask.CONFIG))
                            .forEach(path -> put(hash.putString(path), files.path(path)));
        }
        return of(hash);
    }

    /** Of some turns alone. */
    public static Fingerprint of(List<Turn> turns) {
        HashStream128 hash = HASHER.hashStream();
        turns.forEach(turn -> put(hash, turn, null));
        return of(hash);
    }

    private static Fingerprint of(HashStream128 hash) {
        HashValue128 value = hash.get();
        return new Fingerprint(value.getMostSignificantBits(), value.getLeastSignificantBits());
    }

    /** {@code parsedText} stands for the turn's words when those are JSON. */
    private static void put(HashStream128 hash, Turn turn, @Nullable JsonNode parsedText) {
        hash.putString(String.valueOf(turn.speaker())).putBoolean(turn.trained());
        boolean afterWords = false;
        for (Part part : turn.parts()) {
            if (part instanceof Part.Text text && parsedText != null && !text.isReasoning()) {
                put(hash, parsedText);
            } else if (part instanceof Part.Text text && text.isReasoning()) {
                TEXTS.get().putString(hash.putChar('r'), text.text());
            } else if (part instanceof Part.Text text && !text.text().isEmpty()) {
                // Neighbouring texts count as a trainer joins them, such as Alpaca's instruction and input.
                TEXTS.get().putChars(hash.putChar(afterWords ? '\n' : 't'), text.text());
                afterWords = true;
            } else if (part instanceof Part.Call call) {
                put(hash.putChar('c').putString(String.valueOf(call.name())), call.argumentValues());
            } else if (part instanceof Part.Result result) {
                TEXTS.get().putString(hash.putChar('o'), result.text());
            } else if (part instanceof Part.Media media) {
                hash.putChar('m').putString(media.kind()).putString(String.valueOf(media.uri()));
            } else if (part instanceof Part.Data data) {
                put(hash.putChar('d'), data.field().value());
            }
        }
        hash.putChar('\uFFFF');
    }

    private static void put(HashStream128 hash, JsonNode value) {
        if (value.isObject()) {
            hash.putChar('{').putInt(value.size());
            List<Map.Entry<String, JsonNode>> members = new ArrayList<>(value.properties());
            members.sort(Map.Entry.comparingByKey());
            for (Map.Entry<String, JsonNode> member : members) {
                put(hash.putString(member.getKey()), member.getValue());
            }
        } else if (value.isArray()) {
            hash.putChar('[').putInt(value.size());
            value.forEach(element -> put(hash, element));
        } else {
            TEXTS.get().putString(hash.putChar(value.isTextual() ? '"' : '.'), value.asText());
        }
    }
}
