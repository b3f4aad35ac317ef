package io.taskgate.gateway.edge;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The work that waits at a spending cap.
 *
 * @param day null unless the daily cap holds everything
 */
record Holds(@Nullable Hold day, Map<String, Hold> datasets) {
    static final Holds NONE = new Holds(null, Map.of());

    /** The next call's estimate is {@code needs}. */
    record Hold(BigDecimal spent, BigDecimal needs, BigDecimal cap, Instant since) {

        String explain(String setting) {
            return plain(spent) + " of " + plain(cap) + " is spent or reserved, and the next call is estimated at "
                    + plain(needs) + " (" + setting + ")";
        }

        private static String plain(BigDecimal amount) {
            return amount.stripTrailingZeros().toPlainString();
        }
    }
}
