package io.taskgate.authoring.edge.peer;

import static org.assertj.core.api.Assertions.assertThat;

import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import java.math.BigDecimal;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class GatewayTest {
    @Test
    void regenerationHasACostOnlyWhenEveryCallHasOne() {
        assertThat(costWith("'cost': 2")).contains(new BigDecimal(2));
        assertThat(costWith("'cost': 2, 'estimated_cost': 9")).isEmpty();
    }

    private static Optional<BigDecimal> costWith(String amounts) {
        String status =
                "{'today': {'spent': 7}, 'by_scope': [{'scope': 'authoring', 'cost': 5}, {'scope': 'answer', %s}]}";
        return Gateway.regenerationCostIn(
                ((JsonReading.Read) Json.read(status.formatted(amounts).replace('\'', '"'), 5)).value());
    }
}
