package io.taskgate.service.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.Payload;
import io.taskgate.model.event.DatasetNames;
import io.taskgate.model.event.TaskIds;
import io.taskgate.model.event.TaskRef;
import io.taskgate.model.json.Json;
import io.taskgate.model.report.Report;
import io.taskgate.model.routing.Progress;
import io.taskgate.model.routing.Route;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** A message of a public topic: a verdict, an accepted record or a rejection. */
public record Result(
        String taskId,
        String dataset,
        int generation,
        int round,
        @Nullable String producerKey,
        Payload value) {

    public static Result of(TaskRef task, Progress progress, Payload value) {
        return new Result(task.id(), task.dataset(), task.generation(), progress.round(), task.producerKey(), value);
    }

    /** The report, with where the task stands and where it goes next. */
    public static Result verdict(TaskRef task, Progress progress, Report report, Route route) {
        ObjectNode json = report.toJson()
                .put("task_id", task.id())
                .put("round", progress.round())
                .put("attempt", progress.attempts())
                .put("revision", progress.revision())
                .put("route", route.code());
        if (route instanceof Route.Regenerate regenerate) {
            json.put("scope", regenerate.scope().code());
        } else if (route instanceof Route.Reject reject) {
            json.put("reason", reject.reason().code());
        }
        return of(task, progress, Payload.of(Json.write(json)));
    }

    /** Empty for a message that the validator did not write. */
    public static Optional<Result> from(ConsumerRecord<byte[], byte[]> message) {
        String id = message.key() == null ? "" : new String(message.key(), UTF_8);
        String dataset = Headers.text(message, Headers.DATASET).orElse("");
        String round = Headers.text(message, Headers.ROUND).orElse("");
        String generation = Headers.text(message, Headers.GENERATION).orElse("0");
        if (!Headers.isCount(generation)
                || !TaskIds.isId(id)
                || DatasetNames.problemWith(dataset).isPresent()
                || !Headers.isCount(round)) {
            return Optional.empty();
        }
        byte[] key = Headers.bytes(message, Headers.PRODUCER_KEY);
        return Optional.of(new Result(
                id,
                dataset,
                Integer.parseInt(generation),
                Integer.parseInt(round),
                key == null ? null : Payload.of(key).text(),
                Headers.payload(message)));
    }

    public ProducerRecord<byte[], byte[]> toMessage(String topic) {
        ProducerRecord<byte[], byte[]> message = Headers.carrying(topic, taskId, value);
        Headers.put(message, Headers.DATASET, dataset);
        Headers.put(message, Headers.GENERATION, generation == 0 ? null : generation);
        Headers.put(message, Headers.ROUND, round);
        Headers.put(message, Headers.PRODUCER_KEY, producerKey);
        return message;
    }
}
