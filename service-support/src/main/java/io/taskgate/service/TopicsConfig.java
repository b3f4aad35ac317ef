package io.taskgate.service;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;
import java.util.Optional;

/** The topics' names, and how those that are missing are created. */
@ConfigMapping(prefix = "taskgate.topics")
public interface TopicsConfig {

    /** The first part of every topic's and consumer group's name. */
    @WithDefault("tasks")
    String prefix();

    @WithDefault("6")
    int partitions();

    /** The broker's default when not set. */
    Optional<Short> replicationFactor();

    /** How long messages stay. For ever when not set, because a shorter time can expire work that is still waiting. */
    Optional<Duration> retention();
}
