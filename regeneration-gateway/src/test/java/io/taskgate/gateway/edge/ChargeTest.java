package io.taskgate.gateway.edge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.taskgate.gateway.provider.Prices;
import io.taskgate.gateway.provider.Reply;
import io.taskgate.gateway.provider.Usage;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ChargeTest {
    private static final BigDecimal ESTIMATE = new BigDecimal("7");
    private static final Usage UNCOUNTED = new Usage("m", 0, 0);

    static Stream<Arguments> calls() {
        return Stream.of(
                argumentSet(
                        "refused after reading", new Reply.Declined("No", new Usage("m", 1_000_000, 0)), 1, "2.000000"),
                argumentSet("refused at the door", new Reply.Declined("No", UNCOUNTED), 1, null),
                argumentSet("no counts", new Reply.Complete("Hi", null, UNCOUNTED), 1, "7"),
                argumentSet("timed out", failure(Reply.Cause.TIMEOUT), 1, "7"),
                argumentSet("hung up late", failure(Reply.Cause.HUNG_UP), 60, "7"),
                argumentSet("hung up at once", failure(Reply.Cause.HUNG_UP), 1, null),
                argumentSet("rate-limited", failure(Reply.Cause.RATE_LIMIT), 60, null));
    }

    @ParameterizedTest
    @MethodSource("calls")
    void countsWhatMayHaveBeenBilled(Reply reply, int seconds, String charged) {
        Optional<Charge> charge = Charge.of(
                reply, Duration.ofSeconds(seconds), ESTIMATE, new Prices(new BigDecimal("2"), BigDecimal.TEN));

        assertThat(charge.map(Charge::charged).map(BigDecimal::toPlainString)).isEqualTo(Optional.ofNullable(charged));
    }

    private static Reply failure(Reply.Cause cause) {
        return new Reply.Unavailable(cause, "Failed", null);
    }
}
