package io.taskgate.infra;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Ordinary Kafka and JDBC clients. Every topic has one partition. */
record Clients(EmbeddedInfra infra) {

    Admin admin() {
        return Admin.create(Map.of("bootstrap.servers", infra.bootstrapServers()));
    }

    void createTopic(String topic) throws ExecutionException, InterruptedException {
        try (Admin admin = admin()) {
            admin.createTopics(List.of(new NewTopic(topic, 1, (short) 1))).all().get();
        }
    }

    /** A producer whose transactional id is the topic's name, ready to begin a transaction. */
    KafkaProducer<String, String> producer(String topic) {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers",
                infra.bootstrapServers(),
                "transactional.id",
                topic,
                "max.request.size",
                80 << 20,
                "buffer.memory",
                80L << 20);
        KafkaProducer<String, String> producer =
                new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
        producer.initTransactions();
        return producer;
    }

    void commit(String topic, String value) throws ExecutionException, InterruptedException {
        try (KafkaProducer<String, String> producer = producer(topic)) {
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(topic, value)).get();
            producer.commitTransaction();
        }
    }

    /** Reads committed values from the group's offset until {@code count} have come, and commits the offset. */
    List<String> consume(String topic, int count) {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers",
                infra.bootstrapServers(),
                "group.id",
                topic,
                "isolation.level",
                "read_committed",
                "auto.offset.reset",
                "earliest",
                "enable.auto.commit",
                false,
                "fetch.max.wait.ms",
                20);
        try (KafkaConsumer<String, String> consumer =
                new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            consumer.subscribe(List.of(topic));
            List<String> values = new ArrayList<>();
            while (values.size() < count) {
                consumer.poll(Duration.ofMillis(100))
                        .records(new TopicPartition(topic, 0))
                        .forEach(message -> values.add(message.value()));
            }
            consumer.commitSync();
            return values;
        }
    }

    /** Runs a statement and returns the first column of its rows, if it has any. */
    List<String> sql(String sql) throws SQLException {
        Database database = infra.database();
        try (Connection connection =
                        DriverManager.getConnection(database.jdbcUrl(), database.user(), database.password());
                Statement statement = connection.createStatement()) {
            List<String> values = new ArrayList<>();
            if (statement.execute(sql)) {
                try (ResultSet rows = statement.getResultSet()) {
                    while (rows.next()) {
                        values.add(rows.getString(1));
                    }
                }
            }
            return values;
        }
    }
}
