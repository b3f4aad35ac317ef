package io.taskgate.service.kafka;

import io.smallrye.common.annotation.Identifier;
import io.taskgate.service.LimitsConfig;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Opens Kafka clients with the standard {@code kafka.*} settings. */
@Singleton
class KafkaClients {
    private final Map<String, Object> settings;
    private final int messageBytes;

    KafkaClients(@Identifier("default-kafka-broker") Map<String, Object> settings, LimitsConfig limits) {
        this.settings = settings;
        this.messageBytes = limits.messageBytes();
    }

    String bootstrapServers() {
        return String.valueOf(settings.get(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG));
    }

    Admin admin() {
        return Admin.create(new HashMap<>(settings));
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
