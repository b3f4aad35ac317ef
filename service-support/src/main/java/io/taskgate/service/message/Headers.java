package io.taskgate.service.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.taskgate.model.Payload;
import io.taskgate.model.event.Position;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** The names of headers, and reading and writing them. */
final class Headers {
    static final String DATASET = "dataset";
    static final String PROFILE = "profile";
    static final String ROUND = "round";
    static final String PRODUCER_KEY = "producer_key";
    static final String GENERATION = "generation";
    static final String DELETION = "taskgate_deletion";
    static final String UPLOAD = "taskgate_upload";
    static final String BEGUN_IN = "taskgate_generation";
    static final String EVENT = "taskgate_event";
    static final String ORIGINAL = "taskgate_original";

    /** The record's true size, when the value holds only its start. */
    static final String SIZE = "taskgate_size";

    private static final Pattern COUNT = Pattern.compile("\\d{1,9}");

    private Headers() {}

    /** Whether a header's text is a number that an int holds. */
    static boolean isCount(String text) {
        return COUNT.matcher(text).matches();
    }

    static byte @Nullable [] bytes(ConsumerRecord<byte[], byte[]> message, String name) {
        Header header = message.headers().lastHeader(name);
        return header == null ? null : header.value();
    }

    /** Empty when the header is absent or blank. */
    static Optional<String> text(ConsumerRecord<byte[], byte[]> message, String name) {
        return Optional.ofNullable(bytes(message, name))
                .map(value -> new String(value, UTF_8).strip())
                .filter(text -> !text.isEmpty());
    }

    static void put(ProducerRecord<byte[], byte[]> message, String name, @Nullable Object value) {
        if (value != null) {
            message.headers().add(name, value.toString().getBytes(UTF_8));
        }
    }

    static Payload payload(ConsumerRecord<byte[], byte[]> message) {
        byte[] value = message.value() == null ? new byte[0] : message.value();
        return Payload.cut(
                value,
                text(message, SIZE)
                        .filter(size -> size.matches("\\d{1,18}"))
                        .map(Long::parseLong)
                        .orElse(0L));
    }

    static ProducerRecord<byte[], byte[]> carrying(String topic, String key, Payload payload) {
        ProducerRecord<byte[], byte[]> message = new ProducerRecord<>(topic, key.getBytes(UTF_8), payload.bytes());
        put(message, SIZE, payload.isCut() ? payload.size() : null);
        return message;
    }

    static Position position(ConsumerRecord<byte[], byte[]> message) {
        return new Position(message.topic(), message.partition(), message.offset());
    }
}
