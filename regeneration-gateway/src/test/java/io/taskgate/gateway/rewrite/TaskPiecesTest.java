package io.taskgate.gateway.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.gateway.Samples;
import io.taskgate.model.RecordContext;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.json.Json;
import io.taskgate.model.routing.Change;
import io.taskgate.model.routing.Scope;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TaskPiecesTest {
    private static final ObjectNode FRESH = SampleTasks.clean(2);
    private static final String WHOLE = "[" + Json.write(FRESH) + "]";
    private static final String MODEL_FIELD = "model_used_generation";

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void faultyFieldsDoNotCostTheAnswer(boolean whole) throws InterruptedException {
        ObjectNode failed = SampleTasks.clean(1).put("key_words", 7).put("summary", "");
        String sections =
                "@@@ part_1\n" + FRESH.get("summary").asText() + "\n@@@ part_2\n" + Json.write(FRESH.get("key_words"));

        Attempt attempt = attempt(failed, whole ? WHOLE : sections);

        failed.set("key_words", FRESH.get("key_words"));
        assertMended(attempt, Scope.FIELDS, failed.set("summary", FRESH.get("summary")));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void oneFollowUpAnswerIsWrittenAloneAndCredited(boolean whole) throws InterruptedException {
        ObjectNode failed = SampleTasks.with(1, SampleTasks.content(4, old -> "Response 1."))
                .put(MODEL_FIELD, "a; turns 3-6: b");
        String words = SampleTasks.turn(FRESH, 4).get("content").asText();

        Attempt attempt = attempt(failed, whole ? WHOLE : words);

        SampleTasks.turn(failed, 4).put("content", words);
        assertMended(attempt, Scope.ANSWER, failed.put(MODEL_FIELD, "a; turns 3-6: b; turn 4: writer"));
    }

    @Test
    void aFieldAndTheFollowUpsShareACall() throws InterruptedException {
        ObjectNode failed = Samples.badFollowUp(1).put("summary", "");

        Attempt attempt = attempt(failed, WHOLE);

        IntStream.range(2, 6).forEach(at -> failed.withArray("conversations").set(at, SampleTasks.turn(FRESH, at + 1)));
        assertMended(
                attempt,
                Scope.PARTS,
                failed.put(MODEL_FIELD, "sample; turns 3-6: writer").set("summary", FRESH.get("summary")));
    }

    @Test
    void aMissingIdNeedsNoCall() throws InterruptedException {
        ObjectNode failed = SampleTasks.clean(1).put("training_data_id", "");

        Attempt attempt = attempt(failed, WHOLE);

        assertThat(attempt.prompts()).isEmpty();
        assertThat(attempt.text()).isEqualTo(Json.write(failed.put("training_data_id", Samples.TASK_ID)));
    }

    @Test
    void anUnknownWriterIsNeverMadeUp() throws InterruptedException {
        Attempt attempt = attempt(SampleTasks.clean(1).without(MODEL_FIELD), WHOLE);

        assertThat(attempt.change()).isEqualTo(new Change.Regenerated(Scope.RECORD, Rewriting.MODEL));
        assertThat(SampleTasks.parse(attempt.text()).get(MODEL_FIELD).asText()).isEqualTo(Rewriting.MODEL);
    }

    private static Attempt attempt(ObjectNode task, String reply) throws InterruptedException {
        return Attempt.of(Json.write(task), reply, Samples.CODING, RecordContext.NONE);
    }

    private static void assertMended(Attempt attempt, Scope scope, ObjectNode expected) {
        assertThat(attempt.change()).isEqualTo(new Change.Regenerated(scope, Rewriting.MODEL));
        assertThat(attempt.text()).isEqualTo(Json.write(expected));
        assertThat(attempt.left()).isEmpty();
    }
}
