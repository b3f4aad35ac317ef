package io.taskgate.report.upload;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.taskgate.files.RecordReader;
import io.taskgate.model.RawRecord;
import io.taskgate.model.event.TaskIds;
import io.taskgate.model.event.Topics;
import io.taskgate.report.store.Ids;
import io.taskgate.service.message.Submission;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Takes a file in. Its tasks' ids follow from its bytes, so after any failure it can simply be sent again. */
@Singleton
class Uploader {
    private static final int RECORDS_AT_ONCE = 2000;
    private static final int BYTES_AT_ONCE = 4 << 20;

    /** The filename is only a label. */
    record Target(String dataset, String filename, String profile) {}

    private final UploadsConfig config;
    private final UploadLimits limits;
    private final Uploads uploads;
    private final Submitter submitter;
    private final Topics topics;
    private final Counter uploadedRecords;

    Uploader(
            UploadsConfig config,
            UploadLimits limits,
            Uploads uploads,
            Submitter submitter,
            Topics topics,
            MeterRegistry metrics) {
        this.config = config;
        this.limits = limits;
        this.uploads = uploads;
        this.submitter = submitter;
        this.topics = topics;
        this.uploadedRecords = metrics.counter("taskgate.uploaded.records");
    }

    /** Returns once every record is durable in Kafka and counted. */
    UploadRow upload(Target target, InputStream body) throws IOException {
        try (Spool spool = new Spool(config.dir())) {
            String sha256 = spool.fill(body, limits);
            UUID id = Ids.hash(target.dataset(), sha256.getBytes(UTF_8));
            if (uploads.find(id).filter(earlier -> earlier.complete).isEmpty()) {
                uploads.begin(id, target, limits.countRecords(spool, target.filename()));
                try (RecordReader reader = limits.reader(spool, target.filename())) {
                    submitAll(reader, target, Ids.text(id), sha256);
                }
            }
            return uploads.complete(id);
        }
    }

    private void submitAll(RecordReader reader, Target target, String id, String sha256) throws IOException {
        RawRecord record = reader.next();
        while (record != null) {
            List<ProducerRecord<byte[], byte[]>> messages = new ArrayList<>();
            long bytes = 0;
            while (record != null && messages.size() < RECORDS_AT_ONCE && bytes < BYTES_AT_ONCE) {
                String key = TaskIds.keyInFile(sha256, record.source().record());
                messages.add(Submission.ofUpload(topics, target.dataset(), target.profile(), id, key, record));
                bytes += record.payload().bytes().length;
                record = reader.next();
            }
            submitter.submit(messages);
            uploadedRecords.increment(messages.size());
        }
    }
}
