package io.taskgate.gateway.edge;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;

/** The jobs that this instance has in hand, and how many more it may take. */
final class Slots {
    private final int concurrency;
    private final ModelStatus status;
    private final Set<Long> inHand = new HashSet<>();
    private final Semaphore turns;
    private final Set<Long> active = new HashSet<>();
    private final Set<Long> calling = new HashSet<>();

    /** Each probing job, with the count of failures when it was taken. It says nothing about a later failure. */
    private final Map<Long, Long> probes = new HashMap<>();

    Slots(int concurrency, ModelStatus status) {
        this.concurrency = concurrency;
        this.status = status;
        this.turns = new Semaphore(concurrency, true);
    }

    /**
     * A few jobs are made ready ahead, and answers are published beside the next calls, so that a slot seldom waits for
     * the database. Only so many answers pile up when the broker is away.
     */
    synchronized int free() {
        if (status.isWaiting()) {
            return 0;
        }
        int free = Math.min(concurrency + concurrency / 8 - active.size(), 2 * concurrency - inHand.size());
        return status.isProbing() ? Math.min(free, probes.containsValue(status.failures()) ? 0 : 1) : free;
    }

    synchronized void take(Job job) {
        inHand.add(job.id());
        active.add(job.id());
        if (status.isProbing()) {
            probes.put(job.id(), status.failures());
        }
    }

    /** Waits until the job has a slot, and says whether it may still call. */
    boolean awaitTurn(Job job) throws InterruptedException {
        if (!isCalling(job)) {
            turns.acquire();
        }
        synchronized (this) {
            calling.add(job.id());
            return !status.isWaiting() && (!status.isProbing() || isProbe(job));
        }
    }

    private synchronized boolean isProbe(Job job) {
        return probes.getOrDefault(job.id(), -1L) == status.failures();
    }

    private synchronized boolean isCalling(Job job) {
        return calling.contains(job.id());
    }

    synchronized void called(Job job) {
        if (calling.remove(job.id())) {
            turns.release();
        }
        active.remove(job.id());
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
        active.clear();
        turns.release(calling.size());
        calling.clear();
        probes.clear();
    }
}
