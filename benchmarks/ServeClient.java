import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** The Kafka clients of serve.py. It takes one command a line, with tabs between the words, and answers each in a line. */
public final class ServeClient {
    private static final String PASS_IN = "pass.in";
    private static final String PASS_OUT = "pass.out";
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final String broker;
    private final KafkaProducer<byte[], byte[]> loader;

    private ServeClient(String broker) {
        this.broker = broker;
        this.loader = producer("benchmark.loader");
    }

    public static void main(String[] arguments) throws Exception {
        ServeClient client = new ServeClient(arguments[0]);
        BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line = commands.readLine(); line != null; line = commands.readLine()) {
            String[] words = line.split("\t");
            System.out.println(
                    switch (words[0]) {
                        case "create" -> client.createTopics();
                        case "hold" -> client.hold(words[1], words[2], Path.of(words[3]));
                        case "release" -> client.release();
                        case "pass" -> client.passThrough(Integer.parseInt(words[1]));
                        case "singly" -> client.singly(words[1], Path.of(words[2]), Integer.parseInt(words[3]));
                        default -> throw new IllegalArgumentException("No such command: " + line);
                    });
        }
        System.exit(0);
    }

    private String createTopics() throws ExecutionException, InterruptedException {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker))) {
            admin.createTopics(List.of(new NewTopic(PASS_IN, 1, (short) 1), new NewTopic(PASS_OUT, 1, (short) 1)))
                    .all()
                    .get();
        }
        return "created";
    }

    /** Writes a file's lines in a transaction that stays open, so that no reader sees one before the clock starts. */
    private String hold(String topic, String dataset, Path file) throws IOException {
        loader.beginTransaction();
        try (BufferedReader lines = Files.newBufferedReader(file)) {
            int number = 0;
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                loader.send(task(topic, dataset, number++, line));
            }
        }
        loader.flush();
        return "held";
    }

    private String release() {
        loader.commitTransaction();
        return "released";
    }

    /**
     * Copies the held records to another topic, each poll with its offsets in one transaction, and gives the seconds
     * from their release. Its clients are connected before that.
     */
    private String passThrough(int count) {
        try (KafkaProducer<byte[], byte[]> producer = producer("benchmark.pass");
                KafkaConsumer<byte[], byte[]> consumer = consumer()) {
            consumer.subscribe(List.of(PASS_IN));
            while (consumer.assignment().isEmpty()) {
                consumer.poll(Duration.ofMillis(100));
            }
            consumer.poll(Duration.ofMillis(100));
            long start = System.nanoTime();
            release();
            for (int copied = 0; copied < count; ) {
                ConsumerRecords<byte[], byte[]> batch = poll(consumer);
                producer.beginTransaction();
                for (ConsumerRecord<byte[], byte[]> record : batch) {
                    producer.send(new ProducerRecord<>(PASS_OUT, null, record.key(), record.value(), record.headers()));
                }
                producer.sendOffsetsToTransaction(batch.nextOffsets(), consumer.groupMetadata());
                producer.commitTransaction();
                copied += batch.count();
            }
            return Double.toString((System.nanoTime() - start) / 1e9);
        }
    }

    /** Sends one task at a time, after a pause of up to 200 ms, and gives the milliseconds until each is read as accepted. */
    private String singly(String dataset, Path file, int count) throws IOException, InterruptedException {
        StringJoiner times = new StringJoiner(" ");
        Random pauses = new Random(1);
        List<TopicPartition> accepted = List.of(new TopicPartition("tasks.accepted", 0));
        try (KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(producerSettings());
                KafkaConsumer<byte[], byte[]> consumer = consumer();
                BufferedReader lines = Files.newBufferedReader(file)) {
            consumer.assign(accepted);
            consumer.seekToEnd(accepted);
            consumer.position(accepted.get(0));
            for (int number = 0; number < count; number++) {
                ProducerRecord<byte[], byte[]> task = task("tasks.generated", dataset, number, lines.readLine());
                Thread.sleep(pauses.nextInt(200));
                long start = System.nanoTime();
                producer.send(task);
                if (!Arrays.equals(poll(consumer).iterator().next().value(), task.value())) {
                    throw new IllegalStateException("Another record was accepted than the one that was sent");
                }
                times.add(Double.toString((System.nanoTime() - start) / 1e6));
            }
        }
        return times.toString();
    }

    private static ConsumerRecords<byte[], byte[]> poll(KafkaConsumer<byte[], byte[]> consumer) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (System.nanoTime() < deadline) {
            ConsumerRecords<byte[], byte[]> batch = consumer.poll(Duration.ofSeconds(1));
            if (!batch.isEmpty()) {
                return batch;
            }
        }
        throw new IllegalStateException("No record came in " + PATIENCE.toSeconds() + " s");
    }

    private static ProducerRecord<byte[], byte[]> task(String topic, String dataset, int number, String line) {
        ProducerRecord<byte[], byte[]> message =
                new ProducerRecord<>(topic, ("key-" + number).getBytes(UTF_8), line.getBytes(UTF_8));
        message.headers().add("dataset", dataset.getBytes(UTF_8));
        return message;
    }

    private KafkaProducer<byte[], byte[]> producer(String transactionalId) {
        Map<String, Object> settings = producerSettings();
        settings.put("transactional.id", transactionalId);
        settings.put("transaction.timeout.ms", 600_000);
        KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(settings);
        producer.initTransactions();
        return producer;
    }

    /** Those of the producers in {@code serve}. */
    private Map<String, Object> producerSettings() {
        return new HashMap<>(Map.of(
                "bootstrap.servers", broker,
                "key.serializer", ByteArraySerializer.class,
                "value.serializer", ByteArraySerializer.class,
                "acks", "all",
                "enable.idempotence", true,
                "compression.type", "lz4",
                "batch.size", 1 << 20));
    }

    /** Its polls are no smaller than those of any service. */
    private KafkaConsumer<byte[], byte[]> consumer() {
        return new KafkaConsumer<>(Map.of(
                "bootstrap.servers", broker,
                "key.deserializer", ByteArrayDeserializer.class,
                "value.deserializer", ByteArrayDeserializer.class,
                "group.id", "benchmark.pass",
                "enable.auto.commit", false,
                "auto.offset.reset", "earliest",
                "isolation.level", "read_committed",
                "max.poll.records", 10_000,
                "max.partition.fetch.bytes", 4 << 20));
    }
}
