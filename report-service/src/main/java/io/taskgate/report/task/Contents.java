package io.taskgate.report.task;

import static java.util.stream.Collectors.toMap;

import io.taskgate.model.Payload;
import io.taskgate.report.store.Database;
import io.taskgate.report.store.Packing;
import io.taskgate.service.http.Problem;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Reads stored bytes by their hashes. */
@Singleton
class Contents {
    private final Database database;

    Contents(Database database) {
        this.database = database;
    }

    /** A task's content is missing only when a deletion has taken it since the task was read. */
    Payload require(UUID hash) {
        Payload found = read(List.of(hash)).get(hash);
        if (found == null) {
            throw new Problem(409, "The task was deleted while this request ran.");
        }
        return found;
    }

    Map<UUID, Payload> read(Collection<UUID> hashes) {
        List<ContentRow> rows = database.inTransaction(
                session -> session.createSelectionQuery("from ContentRow where hash in :hashes", ContentRow.class)
                        .setParameter("hashes", hashes)
                        .getResultList());
        return rows.stream()
                .collect(toMap(row -> row.hash, row -> Payload.cut(Packing.unpack(row.bytes, row.packed), row.size)));
    }
}
