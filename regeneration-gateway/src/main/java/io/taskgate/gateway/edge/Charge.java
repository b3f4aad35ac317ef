package io.taskgate.gateway.edge;

import io.taskgate.gateway.provider.Prices;
import io.taskgate.gateway.provider.Reply;
import io.taskgate.gateway.provider.Usage;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a call ended, in money.
 *
 * @param usage null when no reply came
 * @param cost null when it is unknown
 * @param charged what counts towards the caps; null without prices
 */
record Charge(
        @Nullable Usage usage,
        @Nullable BigDecimal cost,
        @Nullable BigDecimal charged) {

    /** A connection that breaks sooner than this has hardly reached a model. */
    private static final Duration LONG_ENOUGH_TO_BILL = Duration.ofSeconds(10);

    /** Empty for a call that the provider turned away. One whose cost is unknown stays at its estimate. */
    static Optional<Charge> of(Reply reply, Duration took, @Nullable BigDecimal estimate, Prices prices) {
        if (reply instanceof Reply.Unavailable why) {
            boolean mayBeBilled =
                    why.timedOut() || (why.cause() == Reply.Cause.HUNG_UP && took.compareTo(LONG_ENOUGH_TO_BILL) >= 0);
            return mayBeBilled ? Optional.of(new Charge(null, null, estimate)) : Optional.empty();
        }
        Usage usage = reply.used().orElseThrow();
        if (usage.isCounted()) {
            BigDecimal cost =
                    prices.cost(usage.inputTokens(), usage.outputTokens()).orElse(null);
            return Optional.of(new Charge(usage, cost, cost));
        }
        return Optional.of(new Charge(usage, null, reply instanceof Reply.Declined ? null : estimate));
    }
}
