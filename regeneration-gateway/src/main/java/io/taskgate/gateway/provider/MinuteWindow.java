package io.taskgate.gateway.provider;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The calls of the last minute, held against a limit on their number and one on their tokens. Not thread-safe. */
final class MinuteWindow {
    /** With a margin, because the provider counts arrivals, and one call takes longer to arrive than another. */
    private static final long MINUTE = Duration.ofSeconds(61).toNanos();

    private final long mostRequests;
    private final long mostTokens;
    private final Deque<Call> calls = new ArrayDeque<>();

    /** Counts at its estimate until it is settled. */
    static final class Call {
        private final long start;
        private long tokens;

        private Call(long start, long tokens) {
            this.start = start;
            this.tokens = tokens;
        }

        void settle(long used) {
            tokens = used;
        }
    }

    MinuteWindow(@Nullable Integer requests, @Nullable Integer tokens) {
        this.mostRequests = requests == null ? Long.MAX_VALUE : requests;
        this.mostTokens = tokens == null ? Long.MAX_VALUE : tokens;
    }

    /** Nanoseconds until it is worth asking again, or 0 when the call fits. One above the whole limit goes alone. */
    long waitFor(long tokens, long now) {
        while (!calls.isEmpty() && now - calls.getFirst().start >= MINUTE) {
            calls.removeFirst();
        }
        long used = calls.stream().mapToLong(call -> call.tokens).sum();
        boolean fits = calls.size() < mostRequests && (used == 0 || used + tokens <= mostTokens);
        return fits ? 0 : calls.getFirst().start + MINUTE - now;
    }

    Call add(long tokens, long now) {
        Call call = new Call(now, tokens);
        calls.addLast(call);
        return call;
    }

    void remove(Call call) {
        calls.remove(call);
    }
}
