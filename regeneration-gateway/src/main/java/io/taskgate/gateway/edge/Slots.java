package io.taskgate.gateway.edge;

import java.util.HashSet;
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
    private final Set<Long> probes = new HashSet<>();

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
        return status.isProbing() ? Math.min(free, 1 - probes.size()) : free;
    }

    synchronized void take(Job job) {
        inHand.add(job.id());
        active.add(job.id());
        if (status.isProbing()) {
            probes.add(job.id());
        }
    }

    /** Waits until the job has a slot, and says whether it may still call. */
    boolean awaitTurn(Job job) throws InterruptedException {
        if (!isCalling(job)) {
            turns.acquire();
        }
        synchronized (this) {
            calling.add(job.id());
            return !status.isWaiting() && (!status.isProbing() || probes.contains(job.id()));
        }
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
