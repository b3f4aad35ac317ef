package io.taskgate.report.ingest;

import io.taskgate.model.Heap;
import io.taskgate.model.event.Position;
import io.taskgate.model.event.Topics;
import io.taskgate.report.store.Database;
import io.taskgate.report.store.Packing;
import io.taskgate.service.deletion.DeletionLog;
import io.taskgate.service.message.Generations;
import io.taskgate.service.message.LaterVersionException;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The one way into the history. Messages may come in any order, any number of times, and from many threads. */
@Singleton
public class EventLog {
    private static final Logger LOG = Logger.getLogger(EventLog.class);

    /** Kafka limits a batch's compressed size, which says little about the memory that it takes to write. */
    private static final long TRANSACTION_BYTES = Math.max(8 << 20, Math.min(32 << 20, Heap.OF_PROCESS.part(64)));

    /** Numbers of messages by topic. */
    public record Receipt(Map<String, Integer> stored, Map<String, Integer> skipped) {}

    private final Database database;
    private final Packing packing;
    private final Topics topics;
    private final DeletionLog deletions;

    EventLog(Database database, Topics topics, Pool pool, Packing packing) {
        this.packing = packing;
        this.deletions = new DeletionLog(pool, "report", topics);
        this.database = database;
        this.topics = topics;
    }

    /**
     * Throws when the database fails, or at a message of a later release. The same messages can then be given again.
     * Those of deleted datasets are left out.
     */
    public Receipt append(List<ConsumerRecord<byte[], byte[]>> batch) {
        List<ConsumerRecord<byte[], byte[]>> messages = deletions.take(batch);
        while (true) {
            try {
                return write(messages, deletions.generations(messages));
            } catch (Batch.Overtaken overtaken) {
                LOG.debug("A deletion overtook a batch, which is read again");
            }
        }
    }

    private Receipt write(List<ConsumerRecord<byte[], byte[]>> messages, Generations generations) {
        Receipt receipt = new Receipt(new HashMap<>(), new HashMap<>());
        int next = 0;
        while (next < messages.size()) {
            Batch batch = new Batch();
            Events events = new Events(topics, generations, batch);
            for (long bytes = 0; bytes < TRANSACTION_BYTES && next < messages.size(); next++) {
                ConsumerRecord<byte[], byte[]> message = messages.get(next);
                (add(events, message) ? receipt.stored() : receipt.skipped()).merge(message.topic(), 1, Integer::sum);
                bytes += size(message.value(), message.headers());
            }
            batch.contents.dropStored(database);
            database.inTransaction(batch.writer(packing));
        }
        return receipt;
    }

    /** Headers count, since a bundle's toolset travels in them and may be far larger than the record. */
    public static long size(byte @Nullable [] value, Headers headers) {
        long size = value == null ? 0 : value.length;
        for (Header header : headers) {
            size += header.value() == null ? 0 : header.value().length;
        }
        return size;
    }

    /** Reading depends on the message alone, so one that fails would fail for ever and hold up all behind it. */
    private static boolean add(Events events, ConsumerRecord<byte[], byte[]> message) {
        try {
            events.add(message);
            return true;
        } catch (LaterVersionException later) {
            throw later;
        } catch (RuntimeException unreadable) {
            LOG.warnf(
                    "Leaving an unreadable message out of the history: position=%s cause=%s",
                    new Position(message.topic(), message.partition(), message.offset()),
                    unreadable.getClass().getSimpleName());
            return false;
        }
    }
}
