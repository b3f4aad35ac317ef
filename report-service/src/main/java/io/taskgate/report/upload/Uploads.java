package io.taskgate.report.upload;

import com.fasterxml.jackson.databind.node.ArrayNode;
import io.taskgate.model.json.Json;
import io.taskgate.report.store.Database;
import io.taskgate.report.store.Labels;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Remembers which files each dataset was sent, and whether all of each arrived. */
@Singleton
class Uploads {
    /** A later try keeps the first one's time, which is its tasks' place in the order. Cursors hold milliseconds. */
    private static final String BEGIN = """
            insert into report.upload as u
              (id, dataset, filename, profile, mapping, records, refusal, publishing_until, started_at)
            values (:id, :dataset, :filename, :profile,
              array(select json_array_elements_text(cast(cast(:mapping as text) as json))), :records,
              nullif(:refusal, ''), :until, date_trunc('milliseconds', now()))
            on conflict (id) do update
            set (filename, records, refusal, publishing_until)
              = (excluded.filename, excluded.records, excluded.refusal, excluded.publishing_until)
            where not u.complete
            """;

    private static final int LONGEST_REFUSAL = 4000;

    private final Database database;

    /** How long an upload may go without publishing before it counts as cut off. */
    private final Duration silence;

    Uploads(Database database, UploadsConfig config) {
        this.database = database;
        this.silence = config.kafkaTimeout().plusMinutes(2);
    }

    Optional<UploadRow> find(UUID id) {
        return database.inTransaction(
                session -> session.find(UploadRow.class, id).map(Optional::ofNullable));
    }

    List<UploadRow> newest(String dataset, int limit) {
        return database.inTransaction(session -> session.createSelectionQuery(
                        "from UploadRow where dataset = :dataset order by startedAt desc, id desc", UploadRow.class)
                .setParameter("dataset", dataset)
                .setMaxResults(limit)
                .getResultList());
    }

    void begin(UUID id, UploadRequest request, UploadLimits.Survey survey) {
        ArrayNode mapping = Json.array();
        request.mapping().forEach(pair -> mapping.add(Labels.of(pair)));
        String refusal = survey.refusal() == null ? "" : Labels.of(survey.refusal(), LONGEST_REFUSAL);
        database.inTransaction(session -> session.createNativeQuery(BEGIN)
                .setParameter("id", id)
                .setParameter("dataset", request.dataset())
                .setParameter("filename", request.filename())
                .setParameter("profile", request.profile())
                .setParameter("mapping", Json.write(mapping))
                .setParameter("records", survey.records())
                .setParameter("refusal", refusal)
                .setParameter("until", Instant.now().plus(silence))
                .executeUpdate());
    }

    void keepAlive(UUID id) {
        publishingUntil(id, Instant.now().plus(silence));
    }

    void abandon(UUID id) {
        publishingUntil(id, Instant.EPOCH);
    }

    private void publishingUntil(UUID id, Instant until) {
        database.inTransaction(session -> session.createNativeQuery(
                        "update report.upload set publishing_until = :until where id = :id")
                .setParameter("id", id)
                .setParameter("until", until)
                .executeUpdate());
    }

    /** Completing an upload that was complete already marks it as resent. */
    UploadRow complete(UUID id) {
        return database.inTransaction(session -> session.createNativeQuery(
                        "update report.upload set resent = complete, complete = true, refusal = null where id = :id")
                .setParameter("id", id)
                .executeUpdate()
                .chain(() -> session.find(UploadRow.class, id)));
    }
}
