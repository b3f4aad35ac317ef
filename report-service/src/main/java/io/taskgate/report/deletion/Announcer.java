package io.taskgate.report.deletion;

import io.taskgate.model.event.Topics;
import io.taskgate.report.store.Database;
import io.taskgate.report.store.DeletionRow;
import io.taskgate.report.store.Rows;
import io.taskgate.service.kafka.Partitions;
import io.taskgate.service.kafka.Publisher;
import io.taskgate.service.message.Deletion;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Tells the other services of a deletion. It is repeated until it has once run to its end, and repeats do no harm. */
@Singleton
class Announcer {
    private static final String THIS_ONE = " where dataset = :dataset and generation = :generation";

    private final Database database;
    private final Publisher publisher;
    private final Partitions partitions;
    private final Topics topics;

    Announcer(Database database, Publisher publisher, Partitions partitions, Topics topics) {
        this.database = database;
        this.publisher = publisher;
        this.partitions = partitions;
        this.topics = topics;
    }

    /** The gateway comes first, since it spends money. The validator comes last, so its order proves the marks are there. */
    void announce(DeletionRow row) {
        Deletion deletion = new Deletion(row.dataset, row.generation, settlePartitions(row));
        publish(List.of(deletion.toMessage(topics.regenerate(), 0)));
        publish(IntStream.range(0, deletion.partitions())
                .mapToObj(partition -> deletion.toMessage(topics.generated(), partition))
                .toList());
        publish(List.of(deletion.toMessage(topics.revised(), 0)));
        database.inTransaction(session -> Rows.update(
                session,
                "update report.deletion set announced = true" + THIS_ONE,
                Map.of("dataset", row.dataset, "generation", row.generation)));
    }

    /** The first count stands, so that every repeat says the same. */
    private int settlePartitions(DeletionRow row) {
        int now = partitions.of(topics.generated());
        return database.inTransaction(session -> session.createNativeQuery(
                        "with settled as (update report.deletion set partitions = coalesce(partitions, :now)" + THIS_ONE
                                + " returning partitions) select partitions from settled",
                        Integer.class)
                .setParameter("now", now)
                .setParameter("dataset", row.dataset)
                .setParameter("generation", row.generation)
                .getSingleResult());
    }

    private void publish(List<ProducerRecord<byte[], byte[]>> messages) {
        messages.stream().map(publisher::send).toList().forEach(CompletableFuture::join);
    }
}
