package io.taskgate.service.kafka;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Publishes outside a transaction, for messages whose repeats the validator drops. */
@ApplicationScoped
public class Publisher {
    private final Producer<byte[], byte[]> producer;

    Publisher(KafkaClients clients) {
        producer = clients.producer(null);
    }

    /** Completes when the message is durable. The call itself blocks while the producer's buffer is full. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public CompletableFuture<Void> send(ProducerRecord<byte[], byte[]> message) {
        CompletableFuture<Void> durable = new CompletableFuture<>();
        producer.send(message, (written, failure) -> {
            if (failure == null) {
                durable.complete(null);
            } else {
                durable.completeExceptionally(failure);
            }
        });
        return durable;
    }

    @PreDestroy
    void close() {
        producer.close(Duration.ofSeconds(5));
    }
}
