package io.taskgate.gateway.provider;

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
        Estimate estimate = Estimate.of(prompt, settings);
        MinuteWindow.Call call = admit(estimate.inputTokens() + estimate.outputTokens());
        Reply reply = client.complete(prompt);
        Usage usage = reply.used().orElse(null);
        if (usage != null && usage.isCounted()) {
            settle(call, usage.inputTokens() + usage.outputTokens());
        } else if (reply instanceof Reply.Unavailable why && !why.timedOut()) {
            settle(call, 0);
        }
        return reply;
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

    private synchronized void settle(MinuteWindow.Call call, long tokens) {
        call.settle(tokens);
        notifyAll();
    }
}
