package io.taskgate.service.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Commits a batch's messages and its offsets as one. SmallRye's {@code KafkaTransactions} is not used because, when a
 * commit fails and the abort succeeds, it reports success and does not rewind, which loses the batch.
 */
final class Transactions {

    /** The consumer that a batch came from. */
    interface Group {
        ConsumerGroupMetadata membership();

        Map<TopicPartition, OffsetAndMetadata> committed(Set<TopicPartition> partitions);
    }

    private final Supplier<Producer<byte[], byte[]>> producers;
    private @Nullable Producer<byte[], byte[]> producer;
    private boolean lastOutcomeUnknown;

    Transactions(Supplier<Producer<byte[], byte[]>> producers) {
        this.producers = producers;
    }

    /** Also settles whatever transaction an earlier producer with the same id left open, which would block readers. */
    Producer<byte[], byte[]> open() {
        if (producer == null) {
            producer = producers.get();
            try {
                producer.initTransactions();
            } catch (RuntimeException failure) {
                close();
                throw failure;
            }
        }
        return producer;
    }

    /**
     * After a failure, call it again with the same batch.
     *
     * @param generation that of the consumer group when the batch was polled
     * @return false when the group has rebalanced since, which rewinds every partition and so delivers the batch again
     */
    @SuppressWarnings("FutureReturnValueIgnored")
    boolean commit(
            List<ProducerRecord<byte[], byte[]>> messages,
            Map<TopicPartition, OffsetAndMetadata> offsets,
            int generation,
            Group group) {
        Producer<byte[], byte[]> open = open();
        boolean alreadyCommitted = lastOutcomeUnknown && reached(group.committed(offsets.keySet()), offsets);
        lastOutcomeUnknown = false;
        ConsumerGroupMetadata membership = group.membership();
        if (alreadyCommitted || membership.generationId() != generation) {
            return alreadyCommitted;
        }
        try {
            open.beginTransaction();
            messages.forEach(open::send);
            open.sendOffsetsToTransaction(offsets, membership);
            open.commitTransaction();
            return true;
        } catch (RuntimeException failure) {
            // A new producer is the one recovery that works after every kind of failure.
            lastOutcomeUnknown = true;
            close();
            throw failure;
        }
    }

    private static boolean reached(
            Map<TopicPartition, OffsetAndMetadata> committed, Map<TopicPartition, OffsetAndMetadata> offsets) {
        return offsets.entrySet().stream().allMatch(end -> {
            OffsetAndMetadata stored = committed.get(end.getKey());
            return stored != null && stored.offset() >= end.getValue().offset();
        });
    }

    void close() {
        Producer<byte[], byte[]> open = producer;
        producer = null;
        if (open != null) {
            open.close(Duration.ZERO);
        }
    }
}
