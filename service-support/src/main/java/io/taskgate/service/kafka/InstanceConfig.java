package io.taskgate.service.kafka;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** This process among the replicas of its service. */
@ConfigMapping(prefix = "taskgate.instance")
public interface InstanceConfig {

    /** Differs between replicas and stays the same over restarts. It is part of transactional and consumer ids. */
    String id();

    /** Liveness fails once a single batch has taken this long. */
    @WithDefault("2m")
    Duration stallAfter();
}
