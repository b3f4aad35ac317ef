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
    private final ModelStatus status;

    ModelHealth(Optional<ModelSettings> settings, ModelStatus status) {
        this.settings = settings;
        this.status = status;
    }

    @Override
    public HealthCheckResponse call() {
        HealthCheckResponseBuilder response = HealthCheckResponse.named("Taskgate model")
                .up()
                .withData("state", settings.isPresent() ? "ok" : "not configured");
        settings.ifPresent(model -> response.withData("model", model.name()));
        status.problem()
                .ifPresent(why -> response.withData("state", "unavailable")
                        .withData("cause", why.cause().code())
                        .withData("problem", why.problem()));
        return response.build();
    }
}
