package io.taskgate.gateway.edge;

import io.taskgate.gateway.provider.ModelSettings;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Readiness;

/** Shows the model's state, and is always up: no restart mends a provider, and the other services work without one. */
@Readiness
@Singleton
class ModelHealth implements HealthCheck {
    private final Optional<ModelSettings> settings;
    private final Readings readings;

    ModelHealth(Optional<ModelSettings> settings, Readings readings) {
        this.settings = settings;
        this.readings = readings;
    }

    @Override
    public HealthCheckResponse call() {
        HealthCheckResponseBuilder response = HealthCheckResponse.named("Taskgate model")
                .up()
                .withData("state", settings.isPresent() ? "running" : "no-model");
        settings.ifPresent(
                model -> response.withData("model", model.name()).withData("datasets_held", readings.datasetsHeld()));
        readings.pause()
                .ifPresent(pause -> response.withData("state", "paused")
                        .withData("cause", pause.cause())
                        .withData("why", pause.why())
                        .withData("since", pause.since().toString()));
        return response.build();
    }
}
