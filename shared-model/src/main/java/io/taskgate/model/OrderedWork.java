package io.taskgate.model;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;

/** Spreads work over every core, and hands the results on in the order given, in bounded memory. One thread uses it. */
public final class OrderedWork<T, R> implements AutoCloseable {
    private static final int BATCH_ITEMS = 1024;
    private static final int BATCH_BYTES = 256 << 10;
    private static final int CORES = Runtime.getRuntime().availableProcessors();
    private static final long PENDING_BYTES = Math.min(32 << 20, Heap.OF_PROCESS.part(32));

    /** Takes results on the calling thread. */
    public interface Sink<R> {
        void accept(R result) throws IOException;
    }

    private record Batch<R>(Future<List<R>> results, long bytes) {}

    private final ExecutorService workers = Executors.newFixedThreadPool(CORES);
    private final Deque<Batch<R>> pending = new ArrayDeque<>();
    private final Function<T, R> work;
    private final Sink<R> sink;
    private List<T> filling = new ArrayList<>();
    private long fillingBytes;
    private long pendingBytes;

    public OrderedWork(Function<T, R> work, Sink<R> sink) {
        this.work = work;
        this.sink = sink;
    }

    /** Hands on earlier results first when too much is waiting. What their work threw is thrown here. */
    public void add(T item, Payload held) throws IOException {
        filling.add(item);
        fillingBytes += held.bytes().length;
        if (filling.size() >= BATCH_ITEMS || fillingBytes >= BATCH_BYTES) {
            submit();
            while (pending.size() > 2 * CORES || pendingBytes > PENDING_BYTES) {
                deliverOldest();
            }
        }
    }

    /** Hands on the results of everything added so far. */
    public void drain() throws IOException {
        submit();
        while (!pending.isEmpty()) {
            deliverOldest();
        }
    }

    @Override
    public void close() {
        workers.shutdownNow();
    }

    private void submit() {
        List<T> batch = filling;
        pending.add(new Batch<>(workers.submit(() -> workOn(batch)), fillingBytes));
        pendingBytes += fillingBytes;
        filling = new ArrayList<>();
        fillingBytes = 0;
    }

    private List<R> workOn(List<T> batch) {
        List<R> results = new ArrayList<>(batch.size());
        for (T item : batch) {
            results.add(work.apply(item));
        }
        return results;
    }

    private void deliverOldest() throws IOException {
        Batch<R> oldest = pending.remove();
        pendingBytes -= oldest.bytes();
        try {
            for (R result : oldest.results().get()) {
                sink.accept(result);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The work was interrupted");
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
        }
    }
}
