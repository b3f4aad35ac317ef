package io.taskgate.cli;

import static java.util.Objects.requireNonNullElse;

import io.taskgate.gateway.provider.Backoff;
import io.taskgate.gateway.provider.ModelClient;
import io.taskgate.gateway.provider.ModelSettings;
import io.taskgate.gateway.provider.Reply;
import io.taskgate.gateway.provider.Usage;
import io.taskgate.model.routing.Reason;
import io.taskgate.model.text.Texts;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Waits out a provider's passing faults. It answers {@link Reply.Unavailable} only once the whole run must stop. */
final class PatientClient implements ModelClient {
    private static final Duration LONGEST_BACKOFF = Duration.ofMinutes(1);
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(15);
    private static final String PROBE = "Reply with OK.";

    private final ModelClient model;
    private final ModelSettings settings;
    private final Spending spending;
    private final Consumer<String> warnings;
    private final Set<Reply.Cause> warned = ConcurrentHashMap.newKeySet();
    private final CountDownLatch stopped = new CountDownLatch(1);
    private final AtomicReference<@Nullable String> why = new AtomicReference<>();

    PatientClient(ModelClient model, ModelSettings settings, Spending spending, Consumer<String> warnings) {
        this.model = model;
        this.settings = settings;
        this.spending = spending;
        this.warnings = warnings;
    }

    @Override
    public Reply complete(String prompt) throws InterruptedException {
        int strikes = 0;
        int triesInSilence = 0;
        long answered = spending.calls();
        for (int failures = 0; ; failures++) {
            spending.limitReached().ifPresent(this::stop);
            Optional<String> stop = whyStopped();
            if (stop.isPresent()) {
                return stop(stop.get());
            }
            long before = spending.calls();
            Reply reply = call(prompt);
            if (!(reply instanceof Reply.Unavailable fault)) {
                return reply;
            }
            if (fault.needsOperator()) {
                return stop("The model cannot be used: " + sentence(fault));
            }
            strikes += fault.mayBeTheRecord() ? 1 : 0;
            if (fault.mayBeTheRecord() && strikes >= settings.maxTries() && answersOthers(before)) {
                return new Reply.Declined(
                        Reason.MODEL_TIMEOUT,
                        "The model answers other requests, but failed on this record " + Texts.count(strikes, "time")
                                + ": " + sentence(fault),
                        new Usage(settings.name(), 0, 0));
            }
            triesInSilence = spending.calls() > answered ? 1 : triesInSilence + 1;
            answered = spending.calls();
            Duration wait = requireNonNullElse(fault.retryAfter(), Backoff.after(failures, LONGEST_BACKOFF));
            if (triesInSilence >= 2 * settings.maxTries()) {
                return stop("The model gave no answer in " + triesInSilence + " tries: " + sentence(fault));
            }
            if (wait.compareTo(LONGEST_WAIT) > 0) {
                return stop("The provider asks for a wait of " + wait.toMinutes() + " minutes: " + sentence(fault));
            }
            if (warned.add(fault.cause())) {
                warnings.accept("warning: " + sentence(fault) + " Waiting to try again.");
            }
            if (stopped.await(wait.toMillis(), TimeUnit.MILLISECONDS)) {
                return stop(whyStopped().orElseThrow());
            }
        }
    }

    /** No call starts after this, and those in flight finish. The first reason is the one that is kept. */
    Reply stop(String reason) {
        why.compareAndSet(null, reason);
        stopped.countDown();
        return new Reply.Unavailable(Reply.Cause.CONNECTION, reason, null);
    }

    Optional<String> whyStopped() {
        return Optional.ofNullable(why.get());
    }

    /** When this record is the last one left, a question of a few tokens stands in for the others. */
    private boolean answersOthers(long callsBefore) throws InterruptedException {
        return spending.calls() > callsBefore || call(PROBE).used().isPresent();
    }

    private Reply call(String prompt) throws InterruptedException {
        Reply reply = model.complete(prompt);
        spending.add(reply);
        return reply;
    }

    private static String sentence(Reply.Unavailable fault) {
        return fault.problem().endsWith(".") ? fault.problem() : fault.problem() + ".";
    }
}
