package io.taskgate.report.upload;

import io.taskgate.report.store.Database;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.UUID;

/** Remembers which files each dataset was sent, and whether all of each arrived. */
@Singleton
class Uploads {
    /** A later try keeps the first one's time, which is its tasks' place in the order. Cursors hold milliseconds. */
    private static final String BEGIN = """
            insert into report.upload as u (id, dataset, filename, profile, records, started_at)
            values (:id, :dataset, :filename, :profile, :records, date_trunc('milliseconds', now()))
            on conflict (id) do update
            set filename = excluded.filename, profile = excluded.profile, records = excluded.records
            where not u.complete
            """;

    private final Database database;

    Uploads(Database database) {
        this.database = database;
    }

    Optional<UploadRow> find(UUID id) {
        return database.inTransaction(
                session -> session.find(UploadRow.class, id).map(Optional::ofNullable));
    }

    void begin(UUID id, Uploader.Target target, long records) {
        database.inTransaction(session -> session.createNativeQuery(BEGIN)
                .setParameter("id", id)
                .setParameter("dataset", target.dataset())
                .setParameter("filename", target.filename())
                .setParameter("profile", target.profile())
                .setParameter("records", records)
                .executeUpdate());
    }

    /** Completing an upload that was complete already marks it as resent. */
    UploadRow complete(UUID id) {
        return database.inTransaction(session -> session.createNativeQuery(
                        "update report.upload set resent = complete, complete = true where id = :id")
                .setParameter("id", id)
                .executeUpdate()
                .chain(() -> session.find(UploadRow.class, id)));
    }
}
