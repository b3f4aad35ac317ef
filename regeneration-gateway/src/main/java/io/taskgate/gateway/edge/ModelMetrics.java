package io.taskgate.gateway.edge;

import static java.util.Objects.requireNonNullElse;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.taskgate.gateway.provider.ModelSettings;
import io.taskgate.gateway.provider.Reply;
import io.taskgate.model.event.WorkOrder;
import io.taskgate.model.routing.Change;
import io.taskgate.model.routing.Scope;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code taskgate.model.*} meters. Every label has a fixed set of values, so tasks and datasets are not among them. */
@Singleton
class ModelMetrics {
    static final String UNAVAILABLE = "unavailable";

    private final MeterRegistry registry;
    private final String model;

    ModelMetrics(MeterRegistry registry, Readings readings, Optional<ModelSettings> settings) {
        this.registry = registry;
        this.model = settings.map(ModelSettings::name).orElse("");
        Gauge.builder("taskgate.model.jobs.queued", readings::queued).register(registry);
        Gauge.builder("taskgate.model.datasets.held", readings::datasetsHeld).register(registry);
        if (settings.map(given -> given.prices().input()).isPresent()) {
            Gauge.builder("taskgate.model.spent.today", readings::spentToday).register(registry);
        }
        Stream.concat(Stream.of(Reply.Cause.values()).map(Reply.Cause::code), Stream.of(Pause.DAILY_CAP))
                .forEach(cause -> Gauge.builder(
                                "taskgate.model.paused",
                                () -> readings.pause()
                                                .filter(pause -> pause.cause().equals(cause))
                                                .isPresent()
                                        ? 1
                                        : 0)
                        .tag("cause", cause)
                        .register(registry));
    }

    void skipped(String reason) {
        registry.counter("taskgate.model.skipped", "reason", reason).increment();
    }

    void called(String result, String scope, Duration took, @Nullable Charge charge) {
        registry.counter("taskgate.model.calls", "result", result, "scope", scope)
                .increment();
        registry.timer("taskgate.model.call.time", "result", result, "scope", scope)
                .record(took);
        if (charge != null && charge.usage() != null) {
            tokens("input", scope, charge.usage().inputTokens());
            tokens("output", scope, charge.usage().outputTokens());
        }
        if (charge != null && charge.cost() != null) {
            registry.counter("taskgate.model.cost", "model", model, "scope", scope)
                    .increment(charge.cost().doubleValue());
        }
    }

    private void tokens(String kind, String scope, long count) {
        registry.counter("taskgate.model.tokens", "kind", kind, "model", model, "scope", scope)
                .increment((double) count);
    }

    static String scope(WorkOrder order) {
        return requireNonNullElse(order.scope(), Scope.RECORD).code();
    }

    /** What the model was in fact asked for, which may be less than the order allows. */
    static String scope(WorkOrder order, Change change) {
        if (change instanceof Change.Regenerated regenerated) {
            return regenerated.scope().code();
        }
        return change instanceof Change.UnusableReply unusable
                ? unusable.scope().code()
                : scope(order);
    }

    static String result(Change change) {
        if (change instanceof Change.Refused refused) {
            return refused.reason().code();
        }
        return change instanceof Change.Regenerated ? "regenerated" : "unusable-reply";
    }
}
