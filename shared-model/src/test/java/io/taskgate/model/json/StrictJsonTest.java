package io.taskgate.model.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.taskgate.model.Payload;
import io.taskgate.model.RandomTexts;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StrictJsonTest {
    private static final ObjectMapper JACKSON = new ObjectMapper()
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    @Test
    void takesAndRefusesTheSameStructuresAsJackson() {
        assertAgreement(RandomTexts.of(
                1,
                30_000,
                6,
                "{",
                "}",
                "[",
                "]",
                "\"a\":",
                "\"b\"",
                ":",
                ",",
                " ",
                "\n",
                "\f",
                "true",
                "nul",
                "null",
                "1",
                "{\"a\":1",
                "[1"));
    }

    @Test
    void takesAndRefusesTheSameNumbersAsJackson() {
        assertAgreement(
                RandomTexts.of(2, 10_000, 5, "0", "7", "-", "+", ".", "e", "E").map(number -> "[" + number + "]"));
    }

    @Test
    void readsTheSameStringsAsJackson() {
        assertAgreement(RandomTexts.of(
                        3, 20_000, 7, "a", "seven..", "é", "漢", "🚗", "\ud83d", "\\", "\\\\", "\\n", "\\\"", "\\/",
                        "\\u0041", "\\u00e9", "\\uD83D", "\\ude97", "\\u00", "\\u0000", "\"", "\t", "\177", "?")
                .map(text -> "\"" + text + "\""));
    }

    @Test
    void readsAStringLargerThanItsBuffer() {
        String text = "line \"é\"\n".repeat(40_000);

        assertThat(StrictJson.read(Json.write(Json.array().add(text).add("after")), 1))
                .isEqualTo(Json.array().add(text).add("after"));
    }

    @Test
    void readsARecordBehindItsByteOrderMark() {
        Payload record = Payload.of("\uFEFF{\"a\":\"é\"}".getBytes(UTF_8));

        assertThat(Json.read(record, record.json(), 5))
                .isEqualTo(new JsonReading.Read(Json.object().put("a", "é"), List.of()));
    }

    private static void assertAgreement(Stream<String> texts) {
        long valid = texts.filter(text -> {
                    JsonNode ours = StrictJson.read(text, 50);
                    assertThat(ours == null ? null : byJackson(Json.write(ours)))
                            .as(text)
                            .isEqualTo(byJackson(text));
                    return ours != null;
                })
                .count();
        assertThat(valid).isGreaterThan(500);
    }

    private static JsonNode byJackson(String text) {
        try {
            JsonNode value = JACKSON.readTree(text);
            return value.isMissingNode() ? null : value;
        } catch (IOException invalid) {
            return null;
        }
    }
}
