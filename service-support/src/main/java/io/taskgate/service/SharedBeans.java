package io.taskgate.service;

import io.taskgate.model.Limits;
import io.taskgate.model.event.Topics;
import io.taskgate.model.profile.ProfileCatalog;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Makes the plain classes that settings describe available for injection. */
@Singleton
class SharedBeans {

    @Produces
    @Singleton
    Topics topics(TopicsConfig config) {
        return new Topics(config.prefix());
    }

    @Produces
    @Singleton
    Limits limits(LimitsConfig config) {
        return new Limits(config.recordBytes(), config.nestingDepth());
    }

    @Produces
    @Singleton
    ProfileCatalog profiles(ProfilesConfig config) {
        return new ProfileCatalog(config.dir().orElse(null));
    }
}
