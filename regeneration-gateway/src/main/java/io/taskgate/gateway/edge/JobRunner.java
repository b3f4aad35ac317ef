package io.taskgate.gateway.edge;

import static java.util.Objects.requireNonNullElse;

import io.taskgate.gateway.Outcome;
import io.taskgate.gateway.Regenerator;
import io.taskgate.gateway.provider.Backoff;
import io.taskgate.model.Limits;
import io.taskgate.model.event.Revision;
import io.taskgate.model.event.Topics;
import io.taskgate.model.event.WorkOrder;
import io.taskgate.model.routing.Change;
import io.taskgate.model.routing.Reason;
import io.taskgate.model.text.Texts;
import io.taskgate.service.kafka.Publisher;
import io.taskgate.service.message.Parcel;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import org.jboss.logging.Logger;

/** Takes a claimed job as far as it can go: call, store the answer, publish it, and only then mark the job done. */
@Singleton
class JobRunner {
    private static final Logger LOG = Logger.getLogger(JobRunner.class);
    private static final Duration LONGEST_JOB_WAIT = Duration.ofSeconds(30);
    private static final Duration LONGEST_STEP_WAIT = Duration.ofSeconds(5);

    private final Regenerator regenerator;
    private final JobStore store;
    private final JobQueue queue;
    private final Publisher publisher;
    private final Topics topics;
    private final Limits limits;
    private final ModelStatus status;
    private final ModelMetrics metrics;

    JobRunner(
            Regenerator regenerator,
            JobStore store,
            JobQueue queue,
            Publisher publisher,
            Topics topics,
            Limits limits,
            ModelStatus status,
            ModelMetrics metrics) {
        this.regenerator = regenerator;
        this.store = store;
        this.queue = queue;
        this.publisher = publisher;
        this.topics = topics;
        this.limits = limits;
        this.status = status;
        this.metrics = metrics;
    }

    /** When this throws, the job's lease runs out and it is claimed again. */
    void run(Job job) throws InterruptedException {
        Parcel<WorkOrder> order = store.order(job).orElse(null);
        if (order == null) {
            return;
        }
        if (!job.answered()) {
            Outcome outcome = regenerate(order);
            if (outcome instanceof Outcome.Postponed postponed) {
                Duration backoff = Backoff.after(job.tries(), LONGEST_JOB_WAIT);
                queue.postpone(job, requireNonNullElse(postponed.why().retryAfter(), backoff));
                return;
            }
            untilDone(order, () -> store.answer(job, order, (Outcome.Answered) outcome));
        }
        untilDone(order, () -> publish(job, order));
        untilDone(order, () -> store.finish(job));
    }

    private Outcome regenerate(Parcel<WorkOrder> order) throws InterruptedException {
        long start = System.nanoTime();
        Outcome outcome = regenerator.regenerate(order.event(), order.text());
        metrics.count(order.event(), outcome, Duration.ofNanos(System.nanoTime() - start));
        if (outcome instanceof Outcome.Postponed postponed) {
            status.failed(postponed.why());
        } else if (outcome instanceof Outcome.Answered answered && answered.usage() != null) {
            status.answered();
        } else if (outcome instanceof Outcome.Answered answered
                && answered.change() instanceof Change.Refused refused
                && refused.reason().code().equals(Reason.REGENERATION_FAILED)) {
            LOG.errorf(
                    "A regeneration failed: task=%s cause=%s",
                    order.event().task().id(), refused.reason().detail());
        }
        return outcome;
    }

    private void publish(Job job, Parcel<WorkOrder> order) throws ExecutionException, InterruptedException {
        Parcel<Revision> revision = store.revision(job, order, limits).orElse(null);
        if (revision != null) {
            publisher
                    .send(revision.toMessage(topics.revised(), order.event().task()))
                    .get();
        }
    }

    /** A reply has been paid for, so it is held through an outage of the database or the broker. */
    private static void untilDone(Parcel<WorkOrder> order, Step step) throws InterruptedException {
        for (int failures = 0; ; failures++) {
            try {
                step.run();
                return;
            } catch (RuntimeException | ExecutionException failure) {
                if (failures == 0 && !Thread.currentThread().isInterrupted()) {
                    LOG.warnf(
                            "An answer waits for the database or the broker: task=%s cause=%s",
                            order.event().task().id(), Texts.abbreviate(failure.toString(), 300));
                }
                Thread.sleep(Backoff.after(failures, LONGEST_STEP_WAIT).toMillis());
            }
        }
    }

    private interface Step {
        void run() throws ExecutionException, InterruptedException;
    }
}
