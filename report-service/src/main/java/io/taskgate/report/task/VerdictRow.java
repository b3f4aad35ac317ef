package io.taskgate.report.task;

import jakarta.persistence.Column;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.Immutable;

/** The validator's report on one revision, as the JSON that it published. */
@Entity
@Immutable
@Table(schema = "report", name = "verdict")
@SuppressWarnings("NullAway.Init")
class VerdictRow {
    @EmbeddedId
    RevisionKey key;

    String report;

    @Column(name = "created_at")
    Instant createdAt;
}
