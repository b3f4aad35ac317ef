package io.taskgate.model.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.Payload;
import io.taskgate.model.SampleChats;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.Source;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.record.Fingerprint;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.report.Report;
import io.taskgate.model.routing.Reason;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Values that users have stored. A change here needs a migration, not a new expectation. */
class StoredFormsTest {
    private static final Report REPORT =
            new Report(new Source("in/a.json", 1, 1), "unknown", "general", "0", List.of(), List.of(), Map.of());
    private static final Reason REASON = new Reason("not-text", "Not text.");

    @Test
    void aTaskIdIsTheStartOfASha256OverLengthPrefixedParts() {
        assertThat(TaskIds.of("d", "k".getBytes(UTF_8), Payload.of("{}")))
                .isEqualTo("393df29d9ffcf938ed3d819514732464");
    }

    @Test
    void aFingerprintIgnoresMetadataAndKeyOrder() {
        assertThat(fingerprint("{\"id\":1,\"messages\":[{\"role\":\"user\",\"content\":\"Hi\"}]}"))
                .isEqualTo(fingerprint("{\"messages\":[{\"content\":\"Hi\",\"role\":\"user\"}],\"id\":2}"))
                .isNotEqualTo(fingerprint("{\"messages\":[{\"role\":\"assistant\",\"content\":\"Hi\"}]}"))
                .isEqualTo(new Fingerprint(6312033587730562041L, -4178632329844104840L));
    }

    @Test
    void aFingerprintIsTheSameInEveryFormat() {
        assertThat(fingerprint(SampleChats.json("{'instruction':'Add.','input':'1 2','output':'3'}")))
                .isEqualTo(fingerprint(SampleChats.json(SampleChats.shareGpt("human", "Add.\\n1 2", "gpt", "3"))));
    }

    @Test
    void aRejectionKeepsBytesThatAreNotTextAsBase64() {
        JsonNode json = encode(Payload.of(new byte[] {0, -1, 1}), 1 << 20);

        assertThat(json.get("text_base64").asText()).isEqualTo("AP8B");
        assertThat(json.has("text")).isFalse();
    }

    @Test
    void aRejectionTooLargeToSendIsCutBetweenCharactersAndPointsToTheOriginal() {
        String text = "a" + "é\"".repeat(3_000);

        JsonNode json = encode(Payload.of(text), 10_016);

        assertThat(text).startsWith(json.get("text").asText());
        assertThat(json.get("text").asText()).isNotEmpty();
        assertThat(json.get("text_truncated").asBoolean()).isTrue();
        assertThat(json.get("size").asInt()).isEqualTo(9_001);
        assertThat(Json.write(json.get("position")))
                .isEqualTo("{\"topic\":\"tasks.generated\",\"partition\":2,\"offset\":17}");
    }

    private static JsonNode encode(Payload original, int maxBytes) {
        byte[] encoded =
                new Rejection("id", REASON, REPORT, original, new Position("tasks.generated", 2, 17)).encode(maxBytes);
        assertThat(encoded.length).isLessThanOrEqualTo(maxBytes);
        return SampleTasks.parse(new String(encoded, UTF_8));
    }

    private static Fingerprint fingerprint(String json) {
        return Fingerprint.of(new TaskRecord(
                (ObjectNode) SampleTasks.parse(json), ProfileCatalog.builtIn().get("general"), 200));
    }
}
