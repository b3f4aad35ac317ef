package io.taskgate.model.event;

import static java.util.Objects.requireNonNull;

import io.taskgate.model.Source;
import org.jspecify.annotations.Nullable;

/**
 * What stays the same about a task as it travels.
 *
 * @param profile the name that the producer asked for, until the first verdict settles which profile that means
 */
public record TaskRef(
        String id,
        String dataset,
        @Nullable String producerKey,
        String profile,
        Source source,
        @Nullable String guessedEncoding) {

    public TaskRef {
        requireNonNull(id);
        requireNonNull(dataset);
        requireNonNull(profile);
        requireNonNull(source);
    }

    public TaskRef withProfile(String name) {
        return new TaskRef(id, dataset, producerKey, name, source, guessedEncoding);
    }
}
