package io.taskgate.authoring.edge.work;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.taskgate.authoring.edge.store.Briefs;
import io.taskgate.authoring.edge.store.Draft;
import io.taskgate.authoring.edge.store.DraftKey;
import io.taskgate.authoring.edge.store.Drafts;
import io.taskgate.model.Limits;
import io.taskgate.model.event.Topics;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import io.taskgate.model.text.Texts;
import io.taskgate.service.kafka.Stage;
import io.taskgate.service.kafka.Stages;
import io.taskgate.service.message.Deletion;
import io.taskgate.service.message.Result;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;

/** Stores the outcome of each draft, and the deletion of each dataset, before its offset is committed. */
@Singleton
class OutcomeChannel {
    private static final String CHANNEL = "authoring";
    private static final int LONGEST_DETAIL = 1_000;

    private final Stage stage;
    private final Topics topics;
    private final Limits limits;
    private final Briefs briefs;
    private final Drafts drafts;
    private final DraftMetrics metrics;

    OutcomeChannel(Stages stages, Topics topics, Limits limits, Briefs briefs, Drafts drafts, DraftMetrics metrics) {
        this.stage = stages.storing(CHANNEL);
        this.topics = topics;
        this.limits = limits;
        this.briefs = briefs;
        this.drafts = drafts;
        this.metrics = metrics;
    }

    @Incoming(CHANNEL)
    CompletionStage<Void> consume(Message<ConsumerRecords<byte[], byte[]>> batch) {
        return stage.store(batch, messages -> messages.forEach(this::store));
    }

    private void store(ConsumerRecord<byte[], byte[]> message) {
        if (message.topic().equals(topics.regenerate())) {
            Deletion.from(message)
                    .ifPresent(order -> briefs.forget(order.dataset(), Instant.ofEpochMilli(message.timestamp())));
            return;
        }
        Result.from(message)
                .ifPresent(result -> DraftKey.parse(result.producerKey())
                        .ifPresent(key -> settle(key, result, message.topic().equals(topics.accepted()))));
    }

    private void settle(DraftKey key, Result result, boolean accepted) {
        if (accepted) {
            if (drafts.accepted(key, result)) {
                metrics.count(Draft.Status.ACCEPTED);
            }
            return;
        }
        String text = requireNonNullElse(result.value().text(), "");
        JsonNode rejection = Json.read(text, limits.nestingDepth()) instanceof JsonReading.Read read
                ? read.value()
                : MissingNode.getInstance();
        if (drafts.rejected(key, result, rejection.path("reason").asText("unknown"), explain(rejection))) {
            metrics.count(Draft.Status.REJECTED);
        }
    }

    /** With the findings, which tell the user and the next draft what was wrong. */
    private static String explain(JsonNode rejection) {
        Stream<String> issues = Stream.of("unfixable", "needs_regeneration", "needs_partial_repair", "locally_fixable")
                .flatMap(kind -> rejection.path("report").path(kind).valueStream())
                .map(finding -> finding.path("issue").asText());
        return Texts.abbreviate(
                Stream.concat(Stream.of(rejection.path("detail").asText()), issues)
                        .map(sentence -> sentence.replaceFirst("\\.$", ""))
                        .distinct()
                        .collect(joining(". ", "", ".")),
                LONGEST_DETAIL);
    }
}
