package io.taskgate.gateway.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.gateway.Samples;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.routing.Scope;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FollowUpRewriteTest {
    private static final ObjectNode FAILED = Samples.badFollowUp(1);
    private static final ObjectNode FRESH = SampleTasks.clean(2);

    static Stream<Arguments> readable() {
        String sections = Samples.sections(FRESH);
        return Stream.of(
                argumentSet(
                        "just those sections",
                        sections.substring(sections.indexOf("@@@ turn_3"), sections.indexOf("@@@ key_words"))),
                argumentSet("every section", sections),
                argumentSet(
                        "empty tags in an answer", sections.replace("_assistant\n", "_assistant\n<think></think>\n")),
                argumentSet("the whole record", Json.write(FRESH)),
                argumentSet("the whole record in a list", "[" + Json.write(FRESH) + "]"),
                argumentSet("a list of all turns", turns(1, 2, 3, 4, 5, 6)),
                argumentSet("a list of those turns", "```json\n" + turns(3, 4, 5, 6) + "\n```"),
                argumentSet("a record of those turns", "{\"conversations\":" + turns(3, 4, 5, 6) + "}"));
    }

    @ParameterizedTest
    @MethodSource("readable")
    void changesNothingButTheFollowUpsAndTheirWriter(String reply) throws UnreadableReply {
        ObjectNode expected = FAILED.deepCopy().put("model_used_generation", "sample; turns 3-6: writer");
        IntStream.rangeClosed(3, 6)
                .forEach(turn -> SampleTasks.turn(expected, turn).setAll(SampleTasks.turn(FRESH, turn)));

        String task = Json.write(Rewriting.followUps(FAILED, reply));

        assertThat(task).isEqualTo(Json.write(expected));
        assertThat(Samples.inspect(task, Samples.CODING).report().findings()).isEmpty();
    }

    static Stream<Arguments> unreadable() {
        return Stream.of(
                argumentSet(
                        "a section missing", "@@@ turn_3\nWhy?\n@@@ turn_4\nHeat.", "turn_5_user, turn_6_assistant"),
                argumentSet(
                        "a heading that may be text",
                        "## Turn 3\nWhy?\n## Turn 4\nSo:\n## Usage\nrun()\n## Turn 5\nAnd?\n## Turn 6\nDone.",
                        "not asked for: usage_examples"),
                argumentSet("too few turns", turns(3, 4), "does not hold turns 3 to 6"),
                argumentSet(
                        "the opening again",
                        Json.write(SampleTasks.with(1, SampleTasks.keepTurns(4))),
                        "does not hold"),
                argumentSet("roles swapped", turns(4, 3, 6, 5), "Turn 3 of the reply is not the user's"),
                argumentSet(
                        "only a prefix",
                        "[\"[No Thinking]\", \"Heat.\", \"And?\", \"Cold.\"]",
                        "Turn 3 of the reply has no text"));
    }

    @ParameterizedTest
    @MethodSource("unreadable")
    void neverGuesses(String reply, String problem) {
        assertThatThrownBy(() -> Rewriting.followUps(FAILED, reply))
                .isInstanceOf(UnreadableReply.class)
                .hasMessageContaining(problem);
    }

    @Test
    void honoursTheProfilesTurnsAndPrefix(@TempDir Path directory) throws IOException, UnreadableReply {
        Files.writeString(
                directory.resolve("short.yaml"), "extends: coding-task\ntask: {turns: 4, no_thinking_prefix: /quick}");
        Profile profile = new ProfileCatalog(directory).get("short");
        String failed = Json.write(SampleTasks.with(1, SampleTasks.keepTurns(2)));

        ObjectNode task = Rewriting.apply(
                failed, profile, Scope.FOLLOW_UPS, "@@@ turn_3\nWhy a relay?\n@@@ turn_4\nIt isolates the pump.");

        assertThat(task.get("conversations")).hasSize(4);
        assertThat(SampleTasks.turn(task, 3).get("content").asText()).isEqualTo("/quick Why a relay?");
        assertThat(task.get("model_used_generation").asText()).isEqualTo("sample; turns 3-4: writer");
    }

    private static String turns(int... numbers) {
        return Json.write(Json.array()
                .addAll(IntStream.of(numbers)
                        .mapToObj(number -> SampleTasks.turn(FRESH, number))
                        .toList()));
    }
}
