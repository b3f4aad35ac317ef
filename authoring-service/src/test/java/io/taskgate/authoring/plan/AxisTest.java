package io.taskgate.authoring.plan;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AxisTest {
    @ParameterizedTest
    @CsvSource({
        "calm:3, calm, 3",
        "python3:2, python3, 2",
        "v1.2:4, v1.2, 4",
        "10:30, 10:30, 1",
        "John 3:16, John 3:16, 1"
    })
    void tellsAWeightFromATimeOrARatio(String spelt, String name, int weight) {
        assertThat(Axis.parse("a=" + spelt).values()).containsExactly(new Axis.Value(name, weight));
    }
}
