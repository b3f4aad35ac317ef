package io.taskgate.report.task;

import jakarta.persistence.Column;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.hibernate.annotations.Immutable;

/** A text that went back to the validator, and the change that made it, as JSON. */
@Entity
@Immutable
@Table(schema = "report", name = "revision")
@SuppressWarnings("NullAway.Init")
class RevisionRow {
    @EmbeddedId
    RevisionKey key;

    UUID content;
    String change;

    @Column(name = "created_at")
    Instant createdAt;
}
