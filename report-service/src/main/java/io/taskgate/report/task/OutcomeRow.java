package io.taskgate.report.task;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

/** How one round ended. */
@Entity
@Immutable
@Table(schema = "report", name = "outcome")
@SuppressWarnings("NullAway.Init")
class OutcomeRow {
    @Embeddable
    record Key(@Column(name = "task_id") UUID taskId, int round) {}

    @EmbeddedId
    Key key;

    String outcome;

    @Nullable
    String reason;

    @Nullable
    String detail;

    @Column(name = "created_at")
    Instant createdAt;
}
