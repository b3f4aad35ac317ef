package io.taskgate.service;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** The most that Taskgate takes in. Every service of one installation must have the same values. */
@ConfigMapping(prefix = "taskgate.limits")
public interface LimitsConfig {

    /** The largest record, in bytes. */
    @WithDefault("8388608")
    int recordBytes();

    /** How deeply a record's JSON may nest. */
    @WithDefault("200")
    int nestingDepth();

    /** The largest upload, in bytes after decompression. */
    @WithDefault("10000000000")
    long uploadBytes();

    /** The most records in one upload. */
    @WithDefault("1000000")
    long uploadRecords();

    /**
     * The largest Kafka message. It is well above the largest record so that one which is too large reaches the
     * validator and gets a reason, and so that a revision can travel with its original.
     */
    default int messageBytes() {
        return (int) Math.min(1L << 30, Math.max(32L << 20, 4L * recordBytes()));
    }
}
