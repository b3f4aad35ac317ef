package io.taskgate.model.event;

/** Where a message stands in Kafka. */
public record Position(String topic, int partition, long offset) {

    @Override
    public String toString() {
        return topic + "/" + partition + "@" + offset;
    }
}
