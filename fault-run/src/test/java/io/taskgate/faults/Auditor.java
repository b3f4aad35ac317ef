package io.taskgate.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.taskgate.model.SampleTasks;
import io.taskgate.service.TestKafka;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads every topic from its start, with a read-committed consumer of its own, and then the database. */
final class Auditor implements AutoCloseable {
    private final List<Ending> published = new ArrayList<>();
    private final List<String> verdicts = new ArrayList<>();
    private final Map<TopicPartition, Long> lastMessages = new HashMap<>();
    private final Cluster cluster;
    private final KafkaConsumer<byte[], byte[]> reader;

    Auditor(Cluster cluster) {
        this.cluster = cluster;
        reader = new KafkaConsumer<>(
                Map.of(
                        "bootstrap.servers",
                        cluster.servers(),
                        "isolation.level",
                        "read_committed",
                        "auto.offset.reset",
                        "earliest"),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
        reader.assign(Cluster.TOPICS.all().stream()
                .flatMap(topic -> reader.partitionsFor(topic).stream())
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .toList());
    }

    /** Waits for the pipeline to come to rest, not for the expected outcomes, so a late double cannot be missed. */
    Observed observe() throws SQLException {
        Waits.until("every message to be consumed and every job to be done", Duration.ofSeconds(1), this::isAtRest);
        Map<String, Long> counts = new HashMap<>();
        SampleTasks.parse(cluster.replica(Service.REPORT, 0)
                        .process
                        .get("/api/v1/datasets/" + Load.DATASET)
                        .orElseThrow()
                        .body())
                .path("counts")
                .properties()
                .forEach(count -> counts.put(count.getKey(), count.getValue().asLong()));
        return new Observed(
                published,
                cluster.query(
                        """
                        select producer_key, replace(id::text, '-', ''), coalesce(reason, outcome),
                          case outcome when 'accepted' then convert_from(bytes, 'UTF8') else '' end
                        from report.task left join report.content on hash = result
                        """, row -> new Ending(row.getString(1), row.getString(2), row.getString(3), row.getString(4))),
                verdicts,
                cluster.query(
                        "select replace(task_id::text, '-', '') || '/' || revision from report.verdict",
                        row -> row.getString(1)),
                counts,
                cluster.model.answers());
    }

    private boolean isAtRest() throws SQLException {
        Map<TopicPartition, Long> ends = ends();
        Waits.until("the topics to be read", Duration.ofMillis(1), () -> {
            reader.poll(Duration.ofMillis(100)).forEach(this::note);
            return ends.entrySet().stream().allMatch(end -> reader.position(end.getKey()) >= end.getValue());
        });
        return Stream.of(Service.values()).allMatch(this::hasCaughtUp)
                && cluster.count("gateway.job where state <> 'done'") == 0
                && ends.equals(ends());
    }

    /** These include open transactions, which the reader's own end offsets would hide. */
    private Map<TopicPartition, Long> ends() {
        Map<TopicPartition, Long> ends = new HashMap<>();
        Waits.get(cluster.admin
                        .listOffsets(reader.assignment().stream()
                                .collect(Collectors.toMap(partition -> partition, partition -> OffsetSpec.latest())))
                        .all())
                .forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    private boolean hasCaughtUp(Service service) {
        Map<TopicPartition, OffsetAndMetadata> committed = Waits.get(
                cluster.admin.listConsumerGroupOffsets(service.group()).partitionsToOffsetAndMetadata());
        return lastMessages.entrySet().stream()
                .filter(last -> service.reads(last.getKey().topic()))
                .allMatch(last -> committed.get(last.getKey()) != null
                        && committed.get(last.getKey()).offset() > last.getValue());
    }

    private void note(ConsumerRecord<byte[], byte[]> message) {
        lastMessages.put(new TopicPartition(message.topic(), message.partition()), message.offset());
        String id = new String(message.key(), UTF_8);
        String key = TestKafka.header(message, "producer_key");
        String value = new String(message.value(), UTF_8);
        if (message.topic().equals(Cluster.TOPICS.accepted())) {
            published.add(new Ending(key, id, Ending.ACCEPTED, value));
        } else if (message.topic().equals(Cluster.TOPICS.rejected())) {
            published.add(
                    new Ending(key, id, SampleTasks.parse(value).path("reason").asText(), ""));
        } else if (message.topic().equals(Cluster.TOPICS.verdicts())) {
            verdicts.add(id + "/" + SampleTasks.parse(value).path("revision").asText());
        }
    }

    @Override
    public void close() {
        reader.close();
    }
}
