package io.taskgate.report.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.Payload;
import io.taskgate.model.event.Revision;
import io.taskgate.model.event.TaskRef;
import io.taskgate.model.event.Topics;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.routing.Progress;
import io.taskgate.model.text.Texts;
import io.taskgate.report.store.Ids;
import io.taskgate.report.store.Labels;
import io.taskgate.report.store.Outcome;
import io.taskgate.service.message.Envelopes;
import io.taskgate.service.message.Generations;
import io.taskgate.service.message.LaterVersionException;
import io.taskgate.service.message.Parcel;
import io.taskgate.service.message.Result;
import io.taskgate.service.message.Submission;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Reads messages into rows. Whatever a message holds, the database must be able to take its row. */
final class Events {
    /** Of verdicts and rejections. */
    private static final int REPORT_VERSION = 1;

    private static final int DEEPEST = 50;
    private static final int LONGEST_DETAIL = 4000;
    private static final List<String> TOOL_CALL_STATS =
            List.of("tool_calls", "tool_calls_declared", "tool_calls_valid_json", "tool_calls_valid_arguments");

    private final Topics topics;
    private final Generations generations;
    private final Batch batch;

    Events(Topics topics, Generations generations, Batch batch) {
        this.generations = generations;
        this.topics = topics;
        this.batch = batch;
    }

    /** Throws for a message that no service of this release wrote, and never for one of the generated topic. */
    void add(ConsumerRecord<byte[], byte[]> message) {
        String topic = message.topic();
        // A producer may give its message any time at all.
        long millis = Math.max(0, Math.min(message.timestamp(), System.currentTimeMillis()));
        Instant time = Instant.ofEpochMilli(millis);
        if (topic.equals(topics.generated())) {
            submission(Submission.from(message, generations), time);
        } else if (topic.equals(topics.revised())) {
            revision(Parcel.from(message, Revision.class).orElseThrow(), time);
        } else {
            result(Result.from(message).orElseThrow(), topic, time);
        }
    }

    private void result(Result result, String topic, Instant time) {
        Batch.Owner owner = new Batch.Owner(result.dataset(), result.generation());
        if (isDeleted(owner)) {
            return;
        }
        if (topic.equals(topics.verdicts())) {
            verdict(result, owner, time);
        } else {
            outcome(result, owner, topic.equals(topics.accepted()) ? Outcome.ACCEPTED : Outcome.REJECTED, time);
        }
    }

    private boolean isDeleted(Batch.Owner owner) {
        return generations.isDeleted(owner.dataset(), owner.generation());
    }

    private void submission(Submission sent, Instant time) {
        TaskRef task = sent.task();
        Batch.Owner owner = new Batch.Owner(task.dataset(), task.generation());
        if (isDeleted(owner)) {
            batch.erase(task.dataset(), task.id());
            return;
        }
        Optional<UUID> upload = Optional.ofNullable(sent.uploadId()).flatMap(Ids::parse);
        ObjectNode row = Json.object()
                .put("id", task.id())
                .put("dataset", task.dataset())
                .put("generation", task.generation())
                .put("submitted_at", time.toString())
                .put(
                        "ordinal",
                        upload.isPresent()
                                ? sent.numberInUpload()
                                : sent.position().offset())
                .put("producer_key", task.producerKey())
                .put("upload_id", upload.map(Ids::text).orElse(null))
                .put("requested_profile", task.profile())
                .put("source_file", Labels.of(task.source().file()))
                .put("source_line", task.source().line())
                .put("source_record", task.source().record())
                .put("framing", sent.record().framing().name())
                .put("guessed_encoding", label(task.guessedEncoding()))
                .put("context", task.context() == null ? null : batch.contents.keep(owner, task.context()))
                .put("original", batch.contents.keep(owner, sent.record().payload()));
        batch.add(Batch.Table.TASK, owner, task.id(), "", row);
    }

    private void revision(Parcel<Revision> parcel, Instant time) {
        TaskRef task = parcel.event().task();
        Batch.Owner owner = new Batch.Owner(task.dataset(), task.generation());
        if (isDeleted(owner)) {
            return;
        }
        Progress progress = parcel.event().progress();
        ObjectNode change = object(new String(Envelopes.write(parcel.event().change()), UTF_8));
        change.remove("schema_version");
        if (change.has("scope")) {
            change.put("scope", change.path("scope").asText().toLowerCase(Locale.ROOT));
        }
        ObjectNode row = event(task.id(), progress.round(), time)
                .put("revision", progress.revision())
                .put("content", batch.contents.keep(owner, parcel.text()))
                .put("scope", label(change.path("scope").textValue()))
                .put("change", Json.write(change));
        rules(Stream.of(change.path("fixes"))).forEach(row.putArray("fixes")::add);
        batch.add(Batch.Table.REVISION, owner, task.id(), progress.round() + "/" + progress.revision(), row);
    }

    private void verdict(Result result, Batch.Owner owner, Instant time) {
        String text = requireNonNull(result.value().text());
        ObjectNode report = object(text);
        int revision = report.required("revision").asInt();
        ObjectNode row = event(result.taskId(), result.round(), time)
                .put("revision", revision)
                .put("attempts", report.path("attempt").asInt())
                .put("route", label(report.required("route").asText()))
                .put("profile", label(report.required("profile").asText()))
                .put("report", text);
        JsonNode stats = report.path("stats");
        if (stats.path(TOOL_CALL_STATS.get(0)).asInt() > 0) {
            TOOL_CALL_STATS.stream().map(name -> stats.path(name).asInt()).forEach(row.putArray("tool_calls")::add);
        }
        Stream<Remedy> errors = Arrays.stream(Remedy.values()).filter(remedy -> remedy != Remedy.WARNING);
        rules(errors.map(remedy -> report.path(remedy.listName()))).forEach(row.putArray("errors")::add);
        rules(Stream.of(report.path(Remedy.WARNING.listName()))).forEach(row.putArray("warnings")::add);
        if (result.round() == 1 && revision == 0) {
            Measures.addTo(row, report);
        }
        batch.add(Batch.Table.VERDICT, owner, result.taskId(), result.round() + "/" + revision, row);
        batch.thresholds(owner, row.path("profile").asText(), time, report);
    }

    private void outcome(Result result, Batch.Owner owner, Outcome outcome, Instant time) {
        Payload value = result.value();
        String text = requireNonNull(value.text());
        ObjectNode row = event(result.taskId(), result.round(), time).put("outcome", outcome.code());
        if (outcome == Outcome.REJECTED) {
            ObjectNode rejection = object(text);
            row.put("reason", label(rejection.required("reason").asText()))
                    .put("detail", Labels.of(rejection.path("detail").asText(), LONGEST_DETAIL));
        } else if (!text.startsWith("{", Texts.skipSpace(text, 0))) {
            throw new IllegalArgumentException("An accepted record is a JSON object");
        }
        row.put("content", batch.contents.keep(owner, value)).put("size", value.bytes().length);
        batch.add(Batch.Table.OUTCOME, owner, result.taskId(), Integer.toString(result.round()), row);
    }

    private static ObjectNode event(String taskId, int round, Instant time) {
        return Json.object().put("task_id", taskId).put("round", round).put("created_at", time.toString());
    }

    private static Stream<String> rules(Stream<JsonNode> lists) {
        return lists.flatMap(JsonNode::valueStream)
                .map(entry -> Labels.of(entry.required("rule").asText()))
                .distinct();
    }

    private static ObjectNode object(String text) {
        if (Json.read(text, DEEPEST) instanceof JsonReading.Read read
                && read.flaws().isEmpty()
                && read.value() instanceof ObjectNode object) {
            int version = object.path("schema_version").asInt();
            if (version > REPORT_VERSION) {
                throw new LaterVersionException(version);
            }
            return object;
        }
        throw new IllegalArgumentException("Not a JSON object");
    }

    private static @Nullable String label(@Nullable String text) {
        return text == null ? null : Labels.of(text);
    }
}
