package io.taskgate.report.upload;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;
import org.hibernate.annotations.Immutable;

/** A file sent to a dataset. It is complete once every record is durable in Kafka and counted. */
@Entity
@Immutable
@Table(schema = "report", name = "upload")
@SuppressWarnings("NullAway.Init")
class UploadRow {
    @Id
    UUID id;

    String dataset;
    String filename;
    String profile;
    long records;
    boolean complete;
    boolean resent;
}
