package io.taskgate.validator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.Payload;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.report.Report;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BadInputTest {
    private static final Profile AUTO = Checks.PROFILES.get("auto");
    private static final String TASK = Json.write(SampleTasks.clean(1));
    private static final List<String> OTHER_TYPES =
            List.of("null", "7", "true", "\"\"", "\"text\"", "[]", "[null]", "[[1]]", "{}", "{\"a\":{}}");

    static Stream<Arguments> namesTheCause() {
        return Stream.of(
                argumentSet("empty", Payload.of(""), "U empty-record"),
                argumentSet("white space", Payload.of(" \r\n"), "U empty-record"),
                argumentSet("empty list", Payload.of("[]"), "U empty-record"),
                argumentSet("binary", Payload.of(new byte[] {31, -117, 8, 0}), "U not-text"),
                argumentSet("UTF-16", Payload.of(TASK.getBytes(StandardCharsets.UTF_16LE)), "U not-text"),
                argumentSet("prose", Payload.of("Sorry, I can't do that."), "U not-an-object"),
                argumentSet("a number", Payload.of("42"), "U not-an-object"),
                argumentSet("null", Payload.of("null"), "U not-an-object"),
                argumentSet("a list of text", Payload.of("[\"a\"]"), "U not-an-object"),
                argumentSet("two in a list", Payload.of("[" + TASK + "," + TASK + "]"), "U several-records"),
                argumentSet("two lines", Payload.of(TASK + "\n" + TASK), "U several-records"),
                argumentSet("cut off", Payload.of(TASK.substring(0, 9_000)), "R json-syntax"),
                argumentSet("too large", Payload.of(" ".repeat((8 << 20) - 1) + "{}"), "U too-large"),
                argumentSet("too deep", Payload.of("{\"a\":" + "[".repeat(200) + "]".repeat(200) + "}"), "U too-deep"),
                argumentSet("no known format", Payload.of("{\"note\":1}"), "U unknown-format"),
                argumentSet(
                        "a chat with faults",
                        Payload.of("{\"messages\":[{\"role\":\"x\"},{\"role\":\"Human\",\"content\":\"\"}]}"),
                        "R unknown-role, L role-alias, R empty-turn"),
                argumentSet("a byte-order mark is no fault", Payload.of("\uFEFF" + TASK), ""),
                argumentSet("nor is an array of one", Payload.of("[" + TASK + "]\n"), ""));
    }

    @ParameterizedTest
    @MethodSource
    void namesTheCause(Payload payload, String expected) {
        assertThat(Checks.summary(Checks.check(payload, AUTO))).isEqualTo(expected);
    }

    @Test
    void aCodingTaskCutBeforeItsTurnsIsStillACodingTask() {
        assertThat(Checks.check(Payload.of(TASK.substring(0, 60)), AUTO).profile())
                .isEqualTo("coding-task");
    }

    @Test
    void anotherTypeAtAnyPlaceGivesAFindingAndNeverAFailedCheck() {
        ObjectNode clean = SampleTasks.clean(1);
        List<ObjectNode> variants = new ArrayList<>(withEachValueReplaced(clean));
        withEachValueReplaced(SampleTasks.answer(clean))
                .forEach(answer ->
                        variants.add(SampleTasks.with(1, SampleTasks.content(2, old -> Json.write(answer)))));

        assertThat(variants).hasSizeGreaterThan(400).allSatisfy(task -> {
            Report report = Checks.check(task, AUTO);
            assertThat(report.errors())
                    .isNotEmpty()
                    .noneMatch(finding -> finding.rule().equals("check-failed"));
        });
    }

    @Test
    void thousandsOfFaultsGiveAShortReportThatSaysSo() {
        Report report = Checks.check(
                SampleTasks.with(1, task -> IntStream.range(0, 5_000).forEach(task.withArray("conversations")::add)),
                AUTO);

        assertThat(report.findings())
                .hasSize(11)
                .anyMatch(finding -> finding.issue().endsWith("(and 4,990 more like it)"));
    }

    /** Leaves out replacements that a place may rightly hold: text for text, and a number for a field that allows one. */
    static List<ObjectNode> withEachValueReplaced(ObjectNode root) {
        List<ObjectNode> variants = new ArrayList<>();
        for (JsonPointer place : places(root, JsonPointer.empty())) {
            for (String other : OTHER_TYPES) {
                boolean mayBeRight = (other.startsWith("\"") && root.at(place).isTextual())
                        || (other.equals("7")
                                && place.toString().matches(".*(_id|version|date|date_of_generation|difficulty)"));
                if (!mayBeRight) {
                    ObjectNode copy = root.deepCopy();
                    if (copy.at(place.head()) instanceof ArrayNode array) {
                        array.set(place.last().getMatchingIndex(), SampleTasks.parse(other));
                    } else {
                        ((ObjectNode) copy.at(place.head()))
                                .set(place.last().getMatchingProperty(), SampleTasks.parse(other));
                    }
                    variants.add(copy);
                }
            }
        }
        return variants;
    }

    private static List<JsonPointer> places(JsonNode root, JsonPointer at) {
        JsonNode node = root.at(at);
        Stream<JsonPointer> children = node.isArray()
                ? IntStream.range(0, node.size()).mapToObj(at::appendIndex)
                : node.propertyStream().map(member -> at.appendProperty(member.getKey()));
        return children.flatMap(child -> Stream.concat(Stream.of(child), places(root, child).stream()))
                .toList();
    }
}
