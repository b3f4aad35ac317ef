package io.taskgate.service.message;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.taskgate.model.Framing;
import io.taskgate.model.Payload;
import io.taskgate.model.RawRecord;
import io.taskgate.model.Source;
import io.taskgate.model.event.Revision;
import io.taskgate.model.event.TaskRef;
import io.taskgate.model.event.Topics;
import io.taskgate.model.report.AppliedFix;
import io.taskgate.model.routing.Change;
import io.taskgate.model.routing.Progress;
import io.taskgate.service.TestKafka;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

class MessagesTest {
    private static final byte[] VALUE = "{}".getBytes(UTF_8);

    /** Messages of this form are stored in users' topics, so it must stay readable. */
    private static final String REVISION_VERSION_1 = """
            {"task":{"id":"0a","dataset":"d","producer_key":"k","profile":"coding-task","source":{"file":"a.json","line":1,"record":1}},\
            "progress":{"round":1,"revision":1,"attempts":0,"repair_passes":1,"repair_stalled":false},\
            "change":{"kind":"repaired","fixes":[{"rule":"think-tags","unsafe":false}]},"schema_version":1}""";

    @Test
    void aRevisionKeepsItsStoredForm() {
        Change change = new Change.Repaired(List.of(new AppliedFix("think-tags", false)));
        Revision revision = new Revision(
                new TaskRef("0a", "d", "k", "coding-task", new Source("a.json", 1, 1), null),
                Progress.START.after(change),
                change);

        assertThat(new String(Envelopes.write(revision), UTF_8)).isEqualTo(REVISION_VERSION_1);
        assertThat(Envelopes.read(REVISION_VERSION_1.getBytes(UTF_8), Revision.class))
                .contains(revision);
    }

    @Test
    void aLaterVersionWaitsAndForeignBytesAreSkipped() {
        assertThatThrownBy(() -> Envelopes.read(
                        REVISION_VERSION_1.replace("version\":1", "version\":2").getBytes(UTF_8), Revision.class))
                .hasMessageContaining("upgrade");
        assertThat(Envelopes.read("{\"schema_version\":1}".getBytes(UTF_8), Revision.class))
                .isEmpty();
        assertThat(Envelopes.read(new byte[] {0, -1}, Revision.class)).isEmpty();
    }

    @Test
    void theSameKeyAndBytesAreOneTaskAndMessagesWithNoKeyAreEachTheirOwn() {
        assertThat(id("k", VALUE, 1))
                .isEqualTo(id("k", VALUE, 2))
                .isNotEqualTo(id("k", null, 1))
                .isNotEqualTo(id("k", VALUE, 1, "dataset", "other"));
        assertThat(id(null, VALUE, 1)).isEqualTo(id(null, VALUE, 1)).isNotEqualTo(id(null, VALUE, 2));
    }

    @Test
    void oddHeadersAndKeysStillGiveATask() {
        Submission sent = Submission.from(received(
                TestKafka.message(
                        "tasks.generated",
                        "a\0b",
                        VALUE,
                        "dataset",
                        "a/b",
                        "profile",
                        " ",
                        "taskgate_upload",
                        "{\"schema_version\":9}"),
                7));

        assertThat(sent.task())
                .extracting(TaskRef::dataset, TaskRef::profile, TaskRef::producerKey)
                .containsExactly("default", "auto", "base64:YQBi");
        assertThat(sent.datasetProblem()).startsWith("\"a/b\" cannot be");
        assertThat(sent.record().source().file()).isEqualTo("tasks.generated/0@7");
    }

    @Test
    void anUploadedRecordArrivesAsItWasRead() {
        RawRecord record = new RawRecord(
                Payload.cut(VALUE, 9_000_000), new Source("a.json", 4, 2), Framing.PART_OF_JSON_FILE, "windows-1252");

        Submission sent = Submission.from(
                received(Submission.ofUpload(new Topics("tasks"), "d", "general", "u1", 1, "key", record), 0));

        assertThat(sent.record()).isEqualTo(record);
        assertThat(sent.uploadId()).isEqualTo("u1");
    }

    private static String id(String key, byte[] value, long offset, String... headers) {
        return Submission.from(received(TestKafka.message("tasks.generated", key, value, headers), offset))
                .task()
                .id();
    }

    private static ConsumerRecord<byte[], byte[]> received(ProducerRecord<byte[], byte[]> sent, long offset) {
        ConsumerRecord<byte[], byte[]> message =
                new ConsumerRecord<>(sent.topic(), 0, offset, sent.key(), sent.value());
        sent.headers().forEach(message.headers()::add);
        return message;
    }
}
