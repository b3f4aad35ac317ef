package io.taskgate.gateway.edge;

import io.agroal.api.AgroalDataSource;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.taskgate.gateway.Regenerator;
import io.taskgate.gateway.provider.Caps;
import io.taskgate.gateway.provider.ModelSettings;
import io.taskgate.gateway.provider.ModelSettingsException;
import io.taskgate.model.Limits;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.service.Schemas;
import io.taskgate.service.Startup;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.microprofile.config.Config;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

@Singleton
class GatewaySetup {
    private static final Logger LOG = Logger.getLogger(GatewaySetup.class);

    private volatile @Nullable Workers started;

    /** Each setting may also be given as a property, such as {@code taskgate.model.api-key}. */
    @Produces
    @Singleton
    Optional<ModelSettings> settings(Config config) {
        try {
            return ModelSettings.from(variable ->
                    config.getOptionalValue(property(variable), String.class).orElse(null));
        } catch (ModelSettingsException mistake) {
            // Quarkus prints this type without a stack trace, provided that it has no cause.
            throw new ConfigurationException(mistake.getMessage());
        }
    }

    @Produces
    @Singleton
    Regenerators regenerators(ProfileCatalog profiles, Limits limits) {
        return model -> new Regenerator(model, profiles, limits, Clock.systemUTC());
    }

    @Produces
    @Singleton
    Ledger ledger(Sql sql, Optional<ModelSettings> settings) {
        return new Ledger(sql, settings.map(ModelSettings::caps).orElse(new Caps(null, null)), Clock.systemUTC());
    }

    @Produces
    @Singleton
    ModelStatus status() {
        return new ModelStatus(Instant::now);
    }

    /** Injecting the settings reads them, so a mistake in them stops the start before anything waits for a broker. */
    void checkSettings(@Observes @Priority(1) StartupEvent start, Optional<ModelSettings> settings) {
        settings.ifPresent(model ->
                LOG.infof("Regenerating with a model: name=%s concurrency=%d", model.name(), model.concurrency()));
    }

    /** After the topics are made, since a stored answer may be published at once. */
    void start(
            @Observes @Priority(Startup.BEFORE_CHANNELS + 1) StartupEvent start,
            AgroalDataSource database,
            Workers workers,
            JobRunner runner) {
        Schemas.migrate(database, "gateway");
        workers.start(runner);
        started = workers;
    }

    /** The workers are not injected here, because after a failed start making them would fail again. */
    void stop(@Observes @Priority(2) ShutdownEvent shutdown) throws InterruptedException {
        if (started != null) {
            started.stop();
        }
    }

    private static String property(String variable) {
        return variable.toLowerCase(Locale.ROOT).replace('_', '-').replaceFirst("^taskgate-model-", "taskgate.model.");
    }
}
