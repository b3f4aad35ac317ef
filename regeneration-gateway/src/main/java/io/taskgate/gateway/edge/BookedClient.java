package io.taskgate.gateway.edge;

import io.taskgate.gateway.provider.Estimate;
import io.taskgate.gateway.provider.ModelClient;
import io.taskgate.gateway.provider.ModelSettings;
import io.taskgate.gateway.provider.Reply;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One job's way to the model: no call is made unless its estimate is in the ledger. It serves one thread. */
final class BookedClient implements ModelClient {
    private static final Reply NOT_SENT =
            new Reply.Unavailable(Reply.Cause.QUOTA, "The call could not be booked", null);

    private final Job job;
    private final Turn turn;
    private final ModelClient client;
    private final ModelSettings settings;
    private final Ledger ledger;
    private final ModelStatus status;
    private final List<Call> unsettled = new ArrayList<>();
    private boolean held;
    private long booking;
    private long start;

    private record Call(
            long id, Reply reply, Duration took, @Nullable BigDecimal estimate) {}

    BookedClient(Job job, Turn turn, ModelClient client, ModelSettings settings, Ledger ledger, ModelStatus status) {
        this.job = job;
        this.turn = turn;
        this.client = client;
        this.settings = settings;
        this.ledger = ledger;
        this.status = status;
    }

    /** It waits for the database rather than throw, which the regenerator would hold against the record. */
    @Override
    public Reply complete(String prompt) throws InterruptedException {
        Estimate tokens = Estimate.of(prompt, settings);
        BigDecimal estimate = settings.prices()
                .cost(tokens.inputTokens(), tokens.outputTokens())
                .orElse(null);
        Optional<Reply> reply = turn.await() ? client.completeIf(prompt, () -> book(estimate)) : Optional.empty();
        if (reply.isEmpty()) {
            held = true;
            return NOT_SENT;
        }
        unsettled.add(new Call(booking, reply.get(), sinceCall(), estimate));
        return reply.get();
    }

    /** Comes after the wait for a rate limit, during which a pause or a shutdown may have begun. */
    private boolean book(@Nullable BigDecimal estimate) throws InterruptedException {
        Optional<Long> call = turn.await()
                ? Persistently.get(job, () -> ledger.reserve(job, settings.name(), estimate))
                : Optional.empty();
        if (call.isEmpty()) {
            return false;
        }
        booking = call.get();
        start = System.nanoTime();
        status.sent();
        return true;
    }

    Duration sinceCall() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    /** Whether a cap or a pause kept a call from being made. */
    boolean wasHeld() {
        return held;
    }

    /** Replaces the estimates with what the calls cost. {@code forRecord} is false for a mere check on the model. */
    void settle(String result, String scope, boolean forRecord, ModelMetrics metrics) throws InterruptedException {
        for (Call call : unsettled) {
            Charge charge = Charge.of(call.reply(), call.took(), call.estimate(), settings.prices())
                    .orElse(null);
            metrics.called(result, scope, call.took(), charge);
            if (charge == null) {
                Persistently.run(job, () -> ledger.release(call.id()));
            } else {
                Persistently.run(
                        job, () -> ledger.settle(call.id(), result, scope, forRecord && wrote(call.reply()), charge));
            }
        }
        unsettled.clear();
    }

    static boolean wrote(Reply reply) {
        return reply instanceof Reply.Complete || reply instanceof Reply.Unusable;
    }
}
