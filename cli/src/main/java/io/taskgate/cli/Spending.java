package io.taskgate.cli;

import io.taskgate.gateway.provider.Prices;
import io.taskgate.gateway.provider.Reply;
import io.taskgate.model.text.Texts;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one run has paid for. It is thread-safe. */
final class Spending {
    private final Prices prices;
    private final @Nullable BigDecimal cap;
    private long calls;
    private long inputTokens;
    private long outputTokens;
    private long uncounted;
    private long reused;

    Spending(Prices prices, @Nullable BigDecimal cap) {
        this.prices = prices;
        this.cap = cap;
    }

    synchronized void add(Reply reply) {
        reply.used().ifPresent(usage -> {
            calls++;
            inputTokens += usage.inputTokens();
            outputTokens += usage.outputTokens();
            uncounted += reply instanceof Reply.Complete && !usage.isCounted() ? 1 : 0;
        });
    }

    synchronized void addReused() {
        reused++;
    }

    /** Those that the provider answered. */
    synchronized long calls() {
        return calls;
    }

    synchronized Optional<BigDecimal> cost() {
        return prices.cost(inputTokens, outputTokens);
    }

    /** Why no further call may start. */
    synchronized Optional<String> limitReached() {
        if (cap != null && uncounted > 0) {
            return Optional.of("The provider gives no token counts, so --max-cost cannot be kept to.");
        }
        return cost().filter(spent -> cap != null && spent.compareTo(cap) >= 0)
                .map(spent -> "This run has spent its --max-cost.");
    }

    synchronized String describe() {
        return Texts.count(calls, "model call") + ": " + Texts.number(inputTokens) + " input and "
                + Texts.count(outputTokens, "output token")
                + cost().map(cost -> ", cost " + amount(cost)).orElse("")
                + (uncounted > 0 ? ", and " + Texts.count(uncounted, "call") + " that the provider did not count" : "")
                + (reused > 0 ? "; " + Texts.count(reused, "call") + " saved by the journal" : "") + ".";
    }

    /** Small amounts keep the digits that tell them from nothing. */
    static String amount(BigDecimal cost) {
        int digits = cost.signum() == 0 ? 2 : Math.max(2, cost.scale() - cost.precision() + 2);
        return cost.setScale(digits, RoundingMode.HALF_UP).toPlainString();
    }
}
