package io.taskgate.report.store;

import io.agroal.api.AgroalDataSource;
import io.quarkus.runtime.StartupEvent;
import io.taskgate.service.Schemas;
import io.taskgate.service.Startup;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

@Singleton
class ReportSetup {
    void migrate(@Observes @Priority(Startup.BEFORE_CHANNELS) StartupEvent start, AgroalDataSource database) {
        Schemas.migrate(database, "report");
    }
}
