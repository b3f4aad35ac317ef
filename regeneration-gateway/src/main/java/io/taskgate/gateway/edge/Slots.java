package io.taskgate.gateway.edge;

import java.util.HashSet;
import java.util.Set;

/** The jobs that this instance has in hand, and how many more it may take. */
final class Slots {
    private final int concurrency;
    private final ModelStatus status;
    private final Set<Long> inHand = new HashSet<>();
    private final Set<Long> calling = new HashSet<>();
    private final Set<Long> probes = new HashSet<>();

    Slots(int concurrency, ModelStatus status) {
        this.concurrency = concurrency;
        this.status = status;
    }

    /** Answers are published beside the next calls, but only so many pile up when the broker is away. */
    synchronized int free() {
        if (status.isWaiting()) {
            return 0;
        }
        int free = Math.min(concurrency - calling.size(), 2 * concurrency - inHand.size());
        return status.isProbing() ? Math.min(free, 1 - probes.size()) : free;
    }

    synchronized void take(Job job) {
        inHand.add(job.id());
        calling.add(job.id());
        if (status.isProbing()) {
            probes.add(job.id());
        }
    }

    synchronized void called(Job job) {
        calling.remove(job.id());
        probes.remove(job.id());
    }

    synchronized void drop(Job job) {
        called(job);
        inHand.remove(job.id());
    }

    synchronized Set<Long> inHand() {
        return Set.copyOf(inHand);
    }

    synchronized void clear() {
        inHand.clear();
        calling.clear();
        probes.clear();
    }
}
