package io.taskgate.service;

import io.smallrye.config.ConfigMapping;
import java.nio.file.Path;
import java.util.Optional;

/** Where users' own profiles are. */
@ConfigMapping(prefix = "taskgate.profiles")
public interface ProfilesConfig {

    /** A directory of {@code NAME.yaml} files. Every service needs the same ones. */
    Optional<Path> dir();
}
