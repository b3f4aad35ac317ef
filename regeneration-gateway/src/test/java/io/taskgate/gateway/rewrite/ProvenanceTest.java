package io.taskgate.gateway.rewrite;

import static io.taskgate.gateway.rewrite.Rewriting.edit;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.gateway.Samples;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.routing.Scope;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProvenanceTest {
    private static final String FAILED = Json.write(Samples.shortCode(1));
    private static final String REPLY =
            Json.write(SampleTasks.clean(2).put("document", "other").put("extra", 1));

    @Test
    void keepsUnknownFieldsInTheirOrderWithNumbersAsSpelt() throws UnreadableReply {
        String start = "{\"score\":1.50,\"meta\":{\"n\":1e3},\"training_data_id\":17,\"prompt_version\":2.10,";

        ObjectNode task = Rewriting.task(start + FAILED.substring(FAILED.indexOf("\"model_used")), REPLY);

        assertThat(Json.write(task)).startsWith(start).contains("plant-manual").doesNotContain("extra");
    }

    static Stream<Arguments> broken() {
        return Stream.of(
                edit("cut off in the answer", text -> "[" + text.substring(0, 9000)),
                edit("cut off in the problem", text -> text.substring(0, text.indexOf("[Thinking]") + 40)),
                edit("a fault before the id", text -> "{\"a\": 1 " + text.substring(1)),
                edit("a quote in the summary", text -> text.replace("\"summary\":\"", "\"summary\":\"a\": \"")));
    }

    @ParameterizedTest
    @MethodSource("broken")
    void salvagesIdentityFromABrokenRecord(UnaryOperator<String> breakage) throws UnreadableReply {
        ObjectNode task = Rewriting.task(breakage.apply(FAILED), REPLY);

        assertThat(task.get("training_data_id").asText()).isEqualTo("TD-1");
        assertThat(task.get("document").asText()).isEqualTo("plant-manual");
        assertThat(Samples.inspect(Json.write(task), Samples.CODING).report().findings())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"training_data_id\": 12", "\"tags\": [\"a\", \"b\"", "\"training_data_id\": \"TD-"})
    void keepsNoValueThatMayBeCutShort(String end) throws UnreadableReply {
        ObjectNode task = Rewriting.task("{\"summary\": \"A pump.\", \"seen\": [1], " + end, REPLY);

        assertThat(task.get("training_data_id").asText()).isEqualTo(Samples.TASK_ID);
        assertThat(task.has("tags")).isFalse();
        assertThat(task.has("seen")).isTrue();
    }

    @Test
    void takesFromTheReplyOnlyTheProvenanceThatIsMissingOrMistyped() throws UnreadableReply {
        ObjectNode failed = Samples.shortCode(1).put("document", 5).put("difficulty", 70);
        failed.remove(List.of("training_data_id", "task_type"));
        String reply = "@@@ document\nnew-manual\n@@@ task_type\nport\n@@@ affected_role\nCook\n"
                + Samples.sections(SampleTasks.clean(2));

        String task = Json.write(Rewriting.task(Json.write(failed), reply));

        assertThat(task)
                .contains(
                        "\"training_data_id\":\"" + Samples.TASK_ID,
                        "\"document\":\"new-manual\"",
                        "\"task_type\":\"port\"")
                .contains("\"affected_role\":\"Control Engineer\"", "\"difficulty\":80,");
    }

    @ParameterizedTest
    @CsvSource({
        "sample, sample; turns 3-6: writer",
        "writer, writer",
        "sample; turns 3-6: earlier, sample; turns 3-6: writer",
        "writer; turns 3-6: earlier, writer"
    })
    void namesBothWritersAfterNewFollowUps(String before, String after) throws UnreadableReply {
        ObjectNode task = Rewriting.followUps(Samples.badFollowUp(1).put("model_used_generation", before), REPLY);

        assertThat(task.get("model_used_generation").asText()).isEqualTo(after);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"}]}", ""})
    void takesOnlyTheTurnsOfAChatRecord(String end) throws UnreadableReply {
        String start = "{\"id\":\"c1\",\"score\":1.50,\"messages\":[{\"role\":\"user\",\"content\":\"Hi?\"},";
        String answer = "{\"role\":\"assistant\",\"content\":\"Hello.\"}]";
        String reply = "```json\n" + start.replace("c1", "c2") + answer + ",\"note\":\"fixed\"}\n```";

        ObjectNode record = Rewriting.apply(
                start + "{\"role\":\"assistant\",\"content\":\"" + end,
                ProfileCatalog.builtIn().get("general"),
                Scope.RECORD,
                reply);

        assertThat(Json.write(record)).isEqualTo(start + answer + "}");
    }
}
