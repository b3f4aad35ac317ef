package io.taskgate.infra;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;

/** One server starting on a thread of its own, out of reach of the caller's interrupts. */
final class PendingStart<T> {

    interface Starter<T> {
        T start() throws IOException;
    }

    private final CompletableFuture<T> outcome;

    private PendingStart(CompletableFuture<T> outcome) {
        this.outcome = outcome;
    }

    static <T> PendingStart<T> begin(String name, Path dataDirectory, Starter<T> starter) {
        return new PendingStart<>(CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return starter.start();
                    } catch (IOException e) {
                        throw DataDirectory.notWritable(dataDirectory, e);
                    }
                },
                task -> new Thread(task, name).start()));
    }

    /** Waits for the server, or throws what its start threw. */
    T await() {
        try {
            return outcome.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Waits for the start to end, and stops the server if there is one. */
    void abandon(Consumer<T> stop) {
        outcome.thenAccept(stop).exceptionally(alreadyReported -> null).join();
    }
}
