package io.taskgate.service.kafka;

import io.smallrye.common.annotation.Identifier;
import io.taskgate.service.LimitsConfig;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Opens Kafka clients with the standard {@code kafka.*} settings. */
@Singleton
class KafkaClients {
    private final Map<String, Object> settings;
    private final int messageBytes;

    KafkaClients(@Identifier("default-kafka-broker") Map<String, Object> settings, LimitsConfig limits) {
        NativeLz4.load();
        ConnectionFaults.checkJaas(settings);
        this.settings = settings;
        this.messageBytes = limits.messageBytes();
    }

    String bootstrapServers() {
        return String.valueOf(settings.get(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG));
    }

    Admin admin() {
        try {
            return Admin.create(new HashMap<>(settings));
        } catch (KafkaException unusable) {
            throw ConnectionFaults.unusableSettings(unusable);
        }
    }

    /** For reading single messages at known offsets. */
    Consumer<byte[], byte[]> reader() {
        return reader(Map.of());
    }

    Consumer<byte[], byte[]> reader(Map<String, Object> more) {
        Map<String, Object> config = new HashMap<>(settings);
        config.putAll(more);
        config.remove(ConsumerConfig.GROUP_ID_CONFIG);
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
        config.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1);
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 20);
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    Producer<byte[], byte[]> producer(@Nullable String transactionalId) {
        Map<String, Object> config = new HashMap<>(settings);
        config.putIfAbsent(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
        config.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, 256 << 10);
        config.put(ProducerConfig.ACKS_CONFIG, "all");
        config.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        config.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, messageBytes);
        config.put(ProducerConfig.BUFFER_MEMORY_CONFIG, messageBytes + (8L << 20));
        if (transactionalId != null) {
            config.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, transactionalId);
        }
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }
}
