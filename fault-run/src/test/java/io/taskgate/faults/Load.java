package io.taskgate.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.taskgate.service.TestKafka;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Sends a seeded series of tasks: fast up to a quota, and slowly past it, so that the services always have work. */
final class Load implements AutoCloseable {
    static final String DATASET = "faults";

    private static final int BURST = 60;
    private static final int TRICKLE = 4;
    private static final int TRICKLE_EVERY_TICKS = 5;
    private static final Duration TICK = Duration.ofMillis(100);
    private static final int RESEND_ONE_IN = 20;

    private final List<Task> tasks = new ArrayList<>();
    private final List<Task> originals = new ArrayList<>();
    private final AtomicInteger acknowledged = new AtomicInteger();
    private final Random random;
    private final KafkaProducer<byte[], byte[]> producer;
    private final CompletableFuture<Void> sending;
    private volatile int quota;
    private volatile boolean steady;
    private volatile boolean ending;
    private int resends;

    Load(long seed, String servers) {
        random = new Random(seed);
        producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", servers, "delivery.timeout.ms", 600_000, "max.block.ms", 600_000),
                new ByteArraySerializer(),
                new ByteArraySerializer());
        sending = CompletableFuture.runAsync(this::sendUntilEnded, work -> new Thread(work, "load").start());
    }

    void hurryTo(int total) {
        quota = total;
    }

    /** Sends at every tick until the condition holds, since it looks for work in flight. */
    void keepBusyUntil(String what, Callable<Boolean> caught) {
        steady = true;
        Waits.until(what, Duration.ofMillis(20), caught);
        steady = false;
    }

    /** Returns every task, once at least {@code total} have been sent and the broker has acknowledged them all. */
    List<Task> finish(int total) {
        quota = total;
        ending = true;
        sending.join();
        producer.flush();
        assertThat(acknowledged).as("acknowledged messages").hasValue(tasks.size() + resends);
        return tasks;
    }

    int resends() {
        return resends;
    }

    private void sendUntilEnded() {
        for (int tick = 0; !ending || tasks.size() < quota; tick++) {
            int trickle = steady || tick % TRICKLE_EVERY_TICKS == 0 ? TRICKLE : 0;
            for (int left = tasks.size() < quota ? BURST : trickle; left > 0; left--) {
                tasks.add(next());
                send(tasks.get(tasks.size() - 1));
                if (random.nextInt(RESEND_ONE_IN) == 0) {
                    resends++;
                    send(earlier(tasks));
                }
            }
            Waits.pause(TICK);
        }
    }

    private Task next() {
        int number = tasks.size();
        Kind kind = originals.isEmpty() ? Kind.CLEAN : Kind.draw(random);
        if (kind == Kind.DUPLICATE) {
            return Task.of(number, kind, earlier(originals).berth(), random.nextInt(4) == 0);
        }
        Task task = Task.of(number, kind, number, kind == Kind.REPAIRABLE);
        if (kind == Kind.CLEAN || kind == Kind.REPAIRABLE) {
            originals.add(task);
        }
        return task;
    }

    /** Half are recent, so that they race with the first; the others reach back over earlier faults. */
    private Task earlier(List<Task> among) {
        int reach = random.nextBoolean() ? Math.min(10, among.size()) : among.size();
        return among.get(among.size() - 1 - random.nextInt(reach));
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void send(Task task) {
        producer.send(
                TestKafka.message(
                        Cluster.TOPICS.generated(), task.key(), task.text().getBytes(UTF_8), "dataset", DATASET),
                (written, failure) -> acknowledged.addAndGet(failure == null ? 1 : 0));
    }

    @Override
    public void close() {
        quota = 0;
        ending = true;
        producer.close(Duration.ZERO);
    }
}
