package io.taskgate.authoring.edge;

import io.agroal.api.AgroalDataSource;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.vertx.http.HttpServerStart;
import io.taskgate.authoring.edge.work.Drivers;
import io.taskgate.service.Schemas;
import io.taskgate.service.Startup;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.ObservesAsync;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

@Singleton
class AuthoringSetup {
    private static final int MOST_AT_ONCE = 64;
    private static final Duration SHORTEST_LEASE = Duration.ofSeconds(5);

    private @Nullable Drivers started;
    private boolean stopped;

    void checkSettings(@Observes @Priority(1) StartupEvent start, BriefsConfig config) {
        if (config.concurrency() < 1 || config.concurrency() > MOST_AT_ONCE) {
            throw new ConfigurationException("TASKGATE_BRIEFS_CONCURRENCY must be from 1 to " + MOST_AT_ONCE + ".");
        }
        if (config.topUpPercent() < 0) {
            throw new ConfigurationException("TASKGATE_BRIEFS_TOP_UP_PERCENT cannot be negative.");
        }
        if (config.lease().compareTo(SHORTEST_LEASE) < 0) {
            throw new ConfigurationException("TASKGATE_BRIEFS_LEASE must be 5s or more.");
        }
    }

    void migrate(@Observes @Priority(Startup.BEFORE_CHANNELS + 1) StartupEvent start, AgroalDataSource database) {
        Schemas.migrate(database, "authoring");
    }

    /** Not before this process listens, since in {@code serve} the gateway is reached there. A quick stop may come first. */
    synchronized void start(@ObservesAsync HttpServerStart listening, Drivers drivers) {
        if (!stopped) {
            started = drivers;
            drivers.start();
        }
    }

    synchronized void stop(@Observes @Priority(1) ShutdownEvent shutdown) throws InterruptedException {
        stopped = true;
        if (started != null) {
            started.stop();
        }
    }
}
