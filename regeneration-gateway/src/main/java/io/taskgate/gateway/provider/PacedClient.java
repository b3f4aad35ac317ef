package io.taskgate.gateway.provider;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** Holds calls back, in their order of arrival, to keep to the requests and tokens per minute. */
final class PacedClient implements ModelClient {
    private final ModelClient client;
    private final ModelSettings settings;
    private final MinuteWindow window;

    /** Held while waiting, so that small calls cannot starve a large one. */
    private final ReentrantLock turn = new ReentrantLock(true);

    PacedClient(ModelClient client, ModelSettings settings) {
        this.client = client;
        this.settings = settings;
        this.window = new MinuteWindow(settings.requestsPerMinute(), settings.tokensPerMinute());
    }

    @Override
    public Reply complete(String prompt) throws InterruptedException {
        return completeIf(prompt, () -> true).orElseThrow();
    }

    @Override
    public Optional<Reply> completeIf(String prompt, Gate gate) throws InterruptedException {
        Estimate estimate = Estimate.of(prompt, settings);
        long tokens = estimate.inputTokens() + estimate.outputTokens();
        MinuteWindow.Call place = admit(tokens);
        if (!gate.opens()) {
            withdraw(place);
            return Optional.empty();
        }
        MinuteWindow.Call call = restart(place, tokens);
        Reply reply = client.complete(prompt);
        Usage usage = reply.used().orElse(null);
        if (usage != null && usage.isCounted()) {
            settle(call, usage.inputTokens() + usage.outputTokens());
        } else if (reply instanceof Reply.Unavailable why && !why.timedOut()) {
            settle(call, 0);
        }
        return Optional.of(reply);
    }

    private MinuteWindow.Call admit(long tokens) throws InterruptedException {
        turn.lockInterruptibly();
        try {
            return awaitRoom(tokens);
        } finally {
            turn.unlock();
        }
    }

    private synchronized MinuteWindow.Call awaitRoom(long tokens) throws InterruptedException {
        for (long wait = window.waitFor(tokens, System.nanoTime());
                wait > 0;
                wait = window.waitFor(tokens, System.nanoTime())) {
            TimeUnit.NANOSECONDS.timedWait(this, wait);
        }
        return window.add(tokens, System.nanoTime());
    }

    private synchronized void withdraw(MinuteWindow.Call call) {
        window.remove(call);
        notifyAll();
    }

    /** The gate may have taken a while, and a call's minute begins when it goes out. */
    private synchronized MinuteWindow.Call restart(MinuteWindow.Call call, long tokens) {
        window.remove(call);
        return window.add(tokens, System.nanoTime());
    }

    private synchronized void settle(MinuteWindow.Call call, long tokens) {
        call.settle(tokens);
        notifyAll();
    }
}
