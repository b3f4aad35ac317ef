package io.taskgate.validator.edge;

import io.agroal.api.AgroalDataSource;
import io.quarkus.runtime.StartupEvent;
import io.taskgate.model.Limits;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.service.Schemas;
import io.taskgate.service.Startup;
import io.taskgate.validator.Validator;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

@Singleton
class ValidatorSetup {

    @Produces
    @Singleton
    Validator validator(Limits limits) {
        return new Validator(limits);
    }

    /** A mistake in a profile stops the start, which is better than rejecting every task that names it. */
    void start(
            @Observes @Priority(Startup.BEFORE_CHANNELS) StartupEvent start,
            Validator validator,
            ProfileCatalog profiles,
            AgroalDataSource database) {
        profiles.names().forEach(name -> validator.prepare(profiles.get(name)));
        Schemas.migrate(database, "validator");
    }
}
