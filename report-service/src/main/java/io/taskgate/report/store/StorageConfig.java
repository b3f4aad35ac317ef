package io.taskgate.report.store;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** How records are kept in the database. */
@ConfigMapping(prefix = "taskgate.storage")
public interface StorageConfig {
    /**
     * Compress new records with Zstandard before PostgreSQL gets them, which saves it time and disk. On in
     * {@code serve}. Elsewhere, turn it on only when every replica has this setting, since others cannot read them.
     */
    @WithDefault("false")
    boolean compress();
}
