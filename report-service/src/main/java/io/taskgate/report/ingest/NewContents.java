package io.taskgate.report.ingest;

import com.fasterxml.jackson.databind.node.ArrayNode;
import io.smallrye.mutiny.Uni;
import io.taskgate.model.Payload;
import io.taskgate.model.RecordContext;
import io.taskgate.model.json.Json;
import io.taskgate.report.store.Database;
import io.taskgate.report.store.Ids;
import io.taskgate.report.store.Packing;
import io.taskgate.report.store.StoredContexts;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.hibernate.reactive.mutiny.Mutiny;

/** The texts that the rows of one {@link Batch} name by their hashes. */
final class NewContents {
    /** A text as it goes into its row. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Stored(String hash, long size, boolean packed, byte[] bytes) {
        static Stored of(String hash, Payload text, Packing packing) {
            Optional<byte[]> packed = packing.pack(text.bytes());
            return new Stored(hash, text.size(), packed.isPresent(), packed.orElse(text.bytes()));
        }
    }

    private final SortedMap<String, Payload> payloads = new TreeMap<>();
    private final Map<Map.Entry<Batch.Owner, RecordContext>, String> contexts = new HashMap<>();

    /** Stores the bytes unless the dataset has them already, and returns their hash. */
    String keep(Batch.Owner owner, Payload payload) {
        String hash =
                Ids.hash(owner.scope() + "/" + payload.size(), payload.bytes()).toString();
        payloads.putIfAbsent(hash, payload);
        return hash;
    }

    /** The same for a context, which most records share with their neighbours. */
    String keep(Batch.Owner owner, RecordContext context) {
        return contexts.computeIfAbsent(
                Map.entry(owner, context), unused -> StoredContexts.write(context, part -> keep(owner, part)));
    }

    /**
     * Most accepted records were stored when they were submitted, and asking costs less than sending them again. A
     * text goes only with its whole generation, and then the batch is not written either.
     */
    void dropStored(Database database) {
        if (payloads.isEmpty()) {
            return;
        }
        String hashes = String.join(",", payloads.keySet());
        String stored =
                database.inTransaction(session -> session.createNativeQuery(Statements.FIND_CONTENTS, String.class)
                        .setParameter("hashes", hashes)
                        .getSingleResult());
        for (String hash : stored.split(",", -1)) {
            payloads.remove(hash);
        }
    }

    Function<Mutiny.Session, Uni<Integer>> writer(Packing packing) {
        if (payloads.isEmpty()) {
            return session -> Uni.createFrom().item(0);
        }
        List<Stored> contents = List.copyOf(payloads.entrySet()).parallelStream()
                .map(content -> Stored.of(content.getKey(), content.getValue(), packing))
                .toList();
        ArrayNode rows = Json.array();
        ByteBuffer joined = ByteBuffer.allocate(
                contents.stream().mapToInt(content -> content.bytes().length).sum());
        for (Stored content : contents) {
            rows.addObject()
                    .put("hash", content.hash())
                    .put("size", content.size())
                    .put("packed", content.packed())
                    .put("start", joined.position() + 1)
                    .put("length", content.bytes().length);
            joined.put(content.bytes());
        }
        String encoded = Json.write(rows);
        return session -> session.createNativeQuery(Statements.INSERT_CONTENTS)
                .setParameter("rows", encoded)
                .setParameter("bytes", joined.array())
                .executeUpdate();
    }
}
