package io.taskgate.service.kafka;

import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordBatchMetadata;
import io.taskgate.model.text.Texts;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Works through one channel's batches in order, on a thread of its own where blocking is fine. A batch whose work
 * throws is tried again until it succeeds, and no later one overtakes it. So work must be idempotent, and must throw
 * only for an outage: a bad record gets a verdict, never an exception.
 */
public final class Stage {
    private static final Logger LOG = Logger.getLogger(Stage.class);
    private static final long LONGEST_PAUSE_MILLIS = 5_000;

    private final String channel;
    private final Transactions transactions;
    private final Slices slices;
    private final Relayed relayed = new Relayed();
    private final Supplier<ChannelGroup> group;
    private final BooleanSupplier fenced;
    private final StageMetrics metrics;
    private final ExecutorService thread;
    private final CountDownLatch stopping = new CountDownLatch(1);
    private volatile @Nullable Instant busySince;

    Stage(
            String channel,
            Transactions transactions,
            Slices slices,
            Supplier<ChannelGroup> group,
            BooleanSupplier fenced,
            StageMetrics metrics) {
        this.channel = channel;
        this.transactions = transactions;
        this.group = group;
        this.fenced = fenced;
        this.slices = slices;
        this.metrics = metrics;
        this.thread = Executors.newSingleThreadExecutor(work -> {
            Thread worker = new Thread(work, "taskgate-" + channel);
            worker.setDaemon(true);
            return worker;
        });
    }

    /**
     * At least once: the offsets are committed after the work. That is not left to SmallRye's {@code latest} strategy,
     * which never repeats a failed commit and so leaves a lag on an idle partition.
     */
    public CompletionStage<Void> store(
            Message<ConsumerRecords<byte[], byte[]>> batch, Consumer<List<ConsumerRecord<byte[], byte[]>>> work) {
        return storeAndCount(batch, slice -> {
            work.accept(slice);
            return () -> {};
        });
    }

    /** The same for work that gives back its counting, which is done after the commit and so not for a replay too. */
    public CompletionStage<Void> storeAndCount(
            Message<ConsumerRecords<byte[], byte[]>> batch,
            Function<List<ConsumerRecord<byte[], byte[]>>, Runnable> work) {
        List<Runnable> counts = new ArrayList<>();
        Runnable commit = () -> {
            if (group.get().commit(ends(batch.getPayload()), generation(batch))) {
                metrics.committed(batch.getPayload());
                counts.forEach(Runnable::run);
            }
        };
        return rested(eachSlice(batch, slice -> counts.add(work.apply(slice))), Stream.of(commit));
    }

    /** Exactly once: the outbox and the offsets share a transaction. */
    public CompletionStage<Void> relay(
            Message<ConsumerRecords<byte[], byte[]>> batch,
            BiConsumer<List<ConsumerRecord<byte[], byte[]>>, Outbox> work) {
        int generation = generation(batch);
        Stream<Runnable> steps = eachSlice(batch, slice -> {
            List<ConsumerRecord<byte[], byte[]>> records = relayed.unsent(slice, generation);
            if (records.isEmpty()) {
                return;
            }
            Outbox outbox = new Outbox();
            work.accept(records, outbox);
            Map<TopicPartition, OffsetAndMetadata> offsets = ends(records);
            if (transactions.commit(outbox.messages, offsets, generation, group.get())) {
                relayed.committed(offsets, generation);
                metrics.committed(records);
                outbox.afterCommit.forEach(Runnable::run);
            }
        });
        return rested(steps, Stream.empty());
    }

    /** The polling thread rests during the steps, and is free again for those that follow, which may need it. */
    private CompletionStage<Void> rested(Stream<Runnable> steps, Stream<Runnable> following) {
        PollingRest rest = PollingRest.begin(group.get().consumer()::runOnPollingThread);
        return untilDone(Stream.concat(Stream.concat(steps, Stream.of(rest::end)), following))
                .whenComplete((done, failure) -> rest.end());
    }

    /** For a relay, at start-up: a transaction that a crash left open blocks every reader until it is settled. */
    void openTransactions() {
        CompletableFuture<Void> unused = untilDone(Stream.of(transactions::open));
    }

    /** A batch that is too large to hold is worked on as several, one after another. */
    private Stream<Runnable> eachSlice(
            Message<ConsumerRecords<byte[], byte[]>> batch, Consumer<List<ConsumerRecord<byte[], byte[]>>> work) {
        return Slices.of(batch.getPayload()).stream().map(slice -> () -> work.accept(slices.whole(slice)));
    }

    private static int generation(Message<?> batch) {
        return batch.getMetadata(IncomingKafkaRecordBatchMetadata.class)
                .orElseThrow()
                .getConsumerGroupGenerationId();
    }

    private static Map<TopicPartition, OffsetAndMetadata> ends(Iterable<ConsumerRecord<byte[], byte[]>> records) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        records.forEach(record -> offsets.put(
                new TopicPartition(record.topic(), record.partition()), new OffsetAndMetadata(record.offset() + 1)));
        return offsets;
    }

    /** Once the service is stopping no step runs; the batch then comes again after the restart. */
    private synchronized CompletableFuture<Void> untilDone(Stream<Runnable> steps) {
        return thread.isShutdown()
                ? CompletableFuture.completedFuture(null)
                : CompletableFuture.runAsync(() -> steps.forEachOrdered(this::retry), thread);
    }

    private void retry(Runnable work) {
        busySince = Instant.now();
        try {
            for (long pause = 0;
                    !stopping.await(pause, TimeUnit.MILLISECONDS);
                    pause = Math.min(LONGEST_PAUSE_MILLIS, 2 * pause + 100)) {
                // Another try would take the transactional id back from the process that now owns it.
                if (fenced.getAsBoolean()) {
                    continue;
                }
                try {
                    work.run();
                    return;
                } catch (RuntimeException | OutOfMemoryError failure) {
                    metrics.retried();
                    if (stopping.getCount() > 0) {
                        LOG.warnf(
                                "A batch failed and will be tried again: channel=%s cause=%s",
                                channel, rootCause(failure));
                        LOG.debug("The batch's failure in full", failure);
                    }
                }
            }
        } catch (InterruptedException interrupted) {
            stopping.countDown();
        } finally {
            busySince = null;
        }
    }

    private static String rootCause(Throwable failure) {
        return failure.getCause() == null ? Texts.abbreviate(failure.toString(), 300) : rootCause(failure.getCause());
    }

    /** When the batch in hand was begun. */
    Optional<Instant> busySince() {
        return Optional.ofNullable(busySince);
    }

    synchronized void beginStop() {
        if (!thread.isShutdown()) {
            stopping.countDown();
            thread.execute(transactions::close);
            thread.execute(slices::close);
            thread.shutdown();
        }
    }

    void awaitStop(Duration patience) throws InterruptedException {
        if (!thread.awaitTermination(patience.toMillis(), TimeUnit.MILLISECONDS)) {
            thread.shutdownNow();
        }
    }
}
