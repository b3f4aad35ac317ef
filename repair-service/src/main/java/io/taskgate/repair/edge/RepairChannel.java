package io.taskgate.repair.edge;

import io.micrometer.core.instrument.MeterRegistry;
import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.event.Revision;
import io.taskgate.model.event.Topics;
import io.taskgate.model.event.WorkOrder;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.routing.Change;
import io.taskgate.repair.Repair;
import io.taskgate.repair.Repairer;
import io.taskgate.service.kafka.Outbox;
import io.taskgate.service.kafka.Stage;
import io.taskgate.service.kafka.Stages;
import io.taskgate.service.message.Parcel;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;

/** Answers every repair order with a revision, also when nothing could be mended, so that no task is left waiting. */
@Singleton
class RepairChannel {
    private static final String CHANNEL = "repair";
    private static final Logger LOG = Logger.getLogger(RepairChannel.class);

    private final Stage stage;
    private final Topics topics;
    private final ProfileCatalog profiles;
    private final Limits limits;
    private final Repairer repairer;
    private final MeterRegistry metrics;

    RepairChannel(Stages stages, Topics topics, ProfileCatalog profiles, Limits limits, MeterRegistry metrics) {
        this.stage = stages.relaying(CHANNEL);
        this.topics = topics;
        this.profiles = profiles;
        this.limits = limits;
        this.repairer = new Repairer(limits);
        this.metrics = metrics;
    }

    @Incoming(CHANNEL)
    CompletionStage<Void> consume(Message<ConsumerRecords<byte[], byte[]>> batch) {
        return stage.relay(batch, (messages, outbox) -> messages.forEach(message -> answer(message, outbox)));
    }

    private void answer(ConsumerRecord<byte[], byte[]> message, Outbox outbox) {
        Parcel.from(message, WorkOrder.class).ifPresent(parcel -> {
            WorkOrder order = parcel.event();
            Repair repair = repair(order, parcel.text());
            Revision revision = order.answer(new Change.Repaired(repair.fixes()));
            outbox.send(parcel.revised(revision, repair.text(), limits).toMessage(topics.revised(), order.task()));
            outbox.afterCommit(() -> count(repair));
        });
    }

    /** When a pass fails, the validator sees that nothing changed and routes the task on. */
    private Repair repair(WorkOrder order, Payload text) {
        try {
            return repairer.repair(
                    order.task().record(text),
                    order.findings(),
                    profiles.get(order.task().profile()));
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
            LOG.errorf("A repair failed: task=%s cause=%s", order.task().id(), failure.toString());
            return new Repair(text, List.of());
        }
    }

    private void count(Repair repair) {
        metrics.counter(
                        "taskgate.repairs",
                        "changed",
                        Boolean.toString(!repair.fixes().isEmpty()))
                .increment();
        repair.fixes()
                .forEach(fix ->
                        metrics.counter("taskgate.fixes", "rule", fix.rule()).increment());
    }
}
