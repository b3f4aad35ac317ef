package io.taskgate.report.task;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

/** The bytes of a record or of a rejection message. */
@Entity
@Immutable
@Table(schema = "report", name = "content")
@SuppressWarnings("NullAway.Init")
class ContentRow {
    @Id
    UUID hash;

    long size;
    byte @Nullable [] bytes;
    byte @Nullable [] packed;
}
