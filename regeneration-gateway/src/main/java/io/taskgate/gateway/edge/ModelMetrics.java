package io.taskgate.gateway.edge;

import static java.util.Objects.requireNonNullElse;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.taskgate.gateway.Outcome;
import io.taskgate.gateway.provider.Reply;
import io.taskgate.gateway.provider.Usage;
import io.taskgate.model.event.WorkOrder;
import io.taskgate.model.routing.Change;
import io.taskgate.model.routing.Scope;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** The {@code taskgate.model.*} meters. Every label has a fixed set of values. */
@Singleton
class ModelMetrics {
    private final MeterRegistry registry;
    private final AtomicLong queued = new AtomicLong();

    ModelMetrics(MeterRegistry registry, ModelStatus status) {
        this.registry = registry;
        Gauge.builder("taskgate.model.jobs.queued", queued::get).register(registry);
        for (Reply.Cause cause : Reply.Cause.values()) {
            Gauge.builder(
                            "taskgate.model.unavailable",
                            () -> status.problem()
                                            .filter(why -> why.cause() == cause)
                                            .isPresent()
                                    ? 1
                                    : 0)
                    .tag("cause", cause.code())
                    .register(registry);
        }
    }

    void queued(long jobs) {
        queued.set(jobs);
    }

    void count(WorkOrder order, Outcome outcome, Duration took) {
        String scope = scope(order);
        String result = "unavailable";
        if (outcome instanceof Outcome.Answered answered) {
            result = result(answered.change());
            Usage usage = answered.usage();
            if (usage == null) {
                registry.counter("taskgate.model.skipped", "reason", result).increment();
                return;
            }
            registry.counter("taskgate.model.tokens", "kind", "input", "scope", scope)
                    .increment((double) usage.inputTokens());
            registry.counter("taskgate.model.tokens", "kind", "output", "scope", scope)
                    .increment((double) usage.outputTokens());
        }
        registry.counter("taskgate.model.calls", "result", result, "scope", scope)
                .increment();
        registry.timer("taskgate.model.call.time", "result", result, "scope", scope)
                .record(took);
    }

    static String scope(WorkOrder order) {
        return requireNonNullElse(order.scope(), Scope.RECORD).code();
    }

    static String result(Change change) {
        if (change instanceof Change.Refused refused) {
            return refused.reason().code();
        }
        return change instanceof Change.Regenerated ? "regenerated" : "unusable-reply";
    }
}
