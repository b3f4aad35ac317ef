package io.taskgate.infra;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Another JVM that stores some data, leaves a transaction open and waits to be killed. */
final class ChildJvm {
    static final String TOPIC = "tasks";

    private static final String READY = "ready";

    private ChildJvm() {}

    /** Returns when the data is stored. The child names its data directory by a relative path. */
    static Process start(Path dataDir) throws IOException {
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        ChildJvm.class.getName(),
                        dataDir.getFileName().toString())
                .directory(dataDir.getParent().toFile())
                .redirectErrorStream(true)
                .start();
        StringBuilder output = new StringBuilder();
        if (child.inputReader(UTF_8)
                .lines()
                .peek(line -> output.append(line).append('\n'))
                .noneMatch(READY::equals)) {
            throw new IllegalStateException("The child JVM ended early:\n" + output);
        }
        return child;
    }

    public static void main(String[] args) throws Exception {
        try (EmbeddedInfra infra = EmbeddedInfra.start(Path.of(args[0]), 0)) {
            Clients clients = new Clients(infra);
            clients.sql("create table tasks as select 'stored' as id");
            clients.createTopic(TOPIC);
            clients.commit(TOPIC, "consumed");
            clients.consume(TOPIC, 1);
            clients.commit(TOPIC, "waiting");
            try (KafkaProducer<String, String> producer = clients.producer(TOPIC)) {
                producer.beginTransaction();
                producer.send(new ProducerRecord<>(TOPIC, "never committed")).get();
                System.out.println(READY);
                // Ends with the parent, should that die first.
                System.in.readAllBytes();
            }
        }
    }
}
