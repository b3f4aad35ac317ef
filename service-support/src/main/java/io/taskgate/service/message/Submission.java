package io.taskgate.service.message;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.taskgate.model.Framing;
import io.taskgate.model.Payload;
import io.taskgate.model.RawRecord;
import io.taskgate.model.RecordContext;
import io.taskgate.model.Source;
import io.taskgate.model.event.DatasetNames;
import io.taskgate.model.event.Position;
import io.taskgate.model.event.TaskIds;
import io.taskgate.model.event.TaskRef;
import io.taskgate.model.event.Topics;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.text.Texts;
import java.util.Base64;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A message of the generated topic. Every service reads it through here, so that all give a task the same id.
 *
 * @param uploadId null for a message that a producer sent itself
 * @param numberInUpload counts from 1 through all the files of an archive; 0 without an upload
 * @param datasetProblem why the dataset that it named cannot be used, in which case the task is in the default one
 */
public record Submission(
        TaskRef task,
        RawRecord record,
        Position position,
        @Nullable String uploadId,
        long numberInUpload,
        @Nullable String datasetProblem) {
    private static final int LONGEST_LABEL = 500;

    /** What the reader of an uploaded file knew about a record. */
    record Uploaded(
            String uploadId,
            long number,
            String file,
            long line,
            long record,
            Framing framing,
            @Nullable String guessedEncoding,
            @Nullable RecordContext context,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) int generation) {
        Uploaded {
            requireNonNull(uploadId);
            requireNonNull(file);
            requireNonNull(framing);
        }
    }

    /** For a dataset that has never been deleted. */
    public static Submission from(ConsumerRecord<byte[], byte[]> message) {
        return from(message, Generations.NONE);
    }

    /** The dataset that a message of any topic belongs to. */
    public static String datasetOf(ConsumerRecord<byte[], byte[]> message) {
        return Headers.text(message, Headers.DATASET)
                .filter(name -> DatasetNames.problemWith(name).isEmpty())
                .orElse(DatasetNames.DEFAULT);
    }

    /** Reads any message at all. */
    public static Submission from(ConsumerRecord<byte[], byte[]> message, Generations generations) {
        Position position = Headers.position(message);
        Payload payload = Headers.payload(message);
        Optional<Uploaded> uploaded = uploaded(message);
        RawRecord record = uploaded.map(from -> new RawRecord(
                        payload,
                        new Source(label(from.file()), from.line(), from.record()),
                        from.framing(),
                        from.guessedEncoding() == null ? null : label(from.guessedEncoding()),
                        requireNonNullElse(from.context(), RecordContext.NONE)))
                .orElseGet(() -> new RawRecord(payload, new Source(position.toString(), 1, 1)));
        String named = Headers.text(message, Headers.DATASET).orElse(DatasetNames.DEFAULT);
        String problem = DatasetNames.problemWith(named).orElse(null);
        String dataset = problem == null ? named : DatasetNames.DEFAULT;
        int byPosition = generations.at(dataset, position);
        // An upload or a brief's run stays in the generation that it began in, so one that a deletion overtakes leaves
        // nothing behind.
        int generation = uploaded.map(Uploaded::generation)
                .or(() -> Headers.text(message, Headers.BEGUN_IN)
                        .filter(Headers::isCount)
                        .map(Integer::valueOf))
                .map(begunIn -> Math.max(0, Math.min(begunIn, byPosition)))
                .orElse(byPosition);
        boolean hasKey = message.key() != null && message.key().length > 0;
        // A task refused for its dataset's name must not pass for a resend of one that really is in the default
        // dataset.
        String id = TaskIds.of(
                named, generation, hasKey ? message.key() : position.toString().getBytes(UTF_8), payload);
        String profile = label(Headers.text(message, Headers.PROFILE).orElse(ProfileCatalog.DEFAULT));
        TaskRef task = new TaskRef(
                id,
                dataset,
                hasKey ? keyText(message.key()) : null,
                profile,
                record.source(),
                record.guessedEncoding(),
                contextOf(record),
                generation);
        return new Submission(
                task,
                record,
                position,
                uploaded.map(from -> label(from.uploadId())).orElse(null),
                uploaded.map(Uploaded::number).orElse(0L),
                problem);
    }

    /** A producer's message. Given a generation, it is dropped if that has been deleted meanwhile. */
    public static ProducerRecord<byte[], byte[]> ofProducer(
            Topics topics, String dataset, @Nullable Integer generation, String profile, String key, Payload record) {
        ProducerRecord<byte[], byte[]> message = Headers.carrying(topics.generated(), key, record);
        Headers.put(message, Headers.DATASET, dataset);
        Headers.put(message, Headers.PROFILE, profile);
        Headers.put(message, Headers.BEGUN_IN, generation);
        return message;
    }

    /** The message for one record of an uploaded file. Its key is {@link TaskIds#keyInFile} of its number. */
    public static ProducerRecord<byte[], byte[]> ofUpload(
            Topics topics, String dataset, String profile, String uploadId, long number, String key, RawRecord record) {
        return ofUpload(topics, dataset, 0, profile, uploadId, number, key, record);
    }

    /** The same in any generation of the dataset. */
    public static ProducerRecord<byte[], byte[]> ofUpload(
            Topics topics,
            String dataset,
            int generation,
            String profile,
            String uploadId,
            long number,
            String key,
            RawRecord record) {
        ProducerRecord<byte[], byte[]> message = Headers.carrying(topics.generated(), key, record.payload());
        Headers.put(message, Headers.DATASET, dataset);
        Headers.put(message, Headers.PROFILE, profile);
        Source source = record.source();
        Uploaded uploaded = new Uploaded(
                uploadId,
                number,
                source.file(),
                source.line(),
                source.record(),
                record.framing(),
                record.guessedEncoding(),
                contextOf(record),
                generation);
        message.headers().add(Headers.UPLOAD, Envelopes.write(uploaded));
        return message;
    }

    private static @Nullable RecordContext contextOf(RawRecord record) {
        return record.context().equals(RecordContext.NONE) ? null : record.context();
    }

    /** Anyone can write to this topic, so no value of the header may hold a partition up. */
    private static Optional<Uploaded> uploaded(ConsumerRecord<byte[], byte[]> message) {
        try {
            return Envelopes.read(Headers.bytes(message, Headers.UPLOAD), Uploaded.class);
        } catch (LaterVersionException unreadable) {
            return Optional.empty();
        }
    }

    private static String keyText(byte[] key) {
        String text = Payload.of(key).text();
        return label(text != null ? text : "base64:" + Base64.getEncoder().encodeToString(key));
    }

    /** Short enough for a header or an index, and free of NUL, which PostgreSQL cannot store as text. */
    private static String label(String text) {
        return Texts.abbreviate(text, LONGEST_LABEL).replace('\0', '\uFFFD');
    }
}
