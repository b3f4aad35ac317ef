package io.taskgate.repair;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.RawRecord;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.json.Json;
import io.taskgate.model.report.Remedy;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class FixPropertiesTest {
    private static final String WORD = "@";
    private static final Pattern NUMBERED_WORD = Pattern.compile("w\\d+x");

    @Property(seed = "21", tries = 150)
    void anyFaultIsUndoneWhateverTheTaskSays(
            @ForAll("faults") Fault fault, @ForAll long seed, @ForAll("awkward") String text) {
        Consumer<ObjectNode> awkward = SampleTasks.part("usage_examples", old -> old + "\n" + text + "\nend()")
                .andThen(SampleTasks.content(
                        4,
                        old -> old.replaceFirst(
                                "\\. ", Matcher.quoteReplacement(". " + text.replace("\"", "") + " "))));
        ObjectNode clean = SampleTasks.with(seed, awkward);

        RawRecord repaired = Bench.settle(fault.spoil(clean));

        fault.expected().accept(clean);
        assertThat(Bench.meaning(repaired.payload().text())).isEqualTo(Bench.meaning(Json.write(clean)));
    }

    @Property(seed = "22", tries = 100)
    void manyFaultsAtOnceSettleToTheCleanTask(@ForAll long seed, @ForAll @Size(6) List<Boolean> on) {
        List<Consumer<ObjectNode>> edits = List.of(
                Faults.markdown("## %s", "- %s: %s\n  - Pass: %s", "- "),
                SampleTasks.reasoning(2, old -> "<think>\n" + old),
                Faults.merged(),
                SampleTasks.content(3, old -> "[No Thinking] \\\": \\\"" + old + "\",\n\""),
                task -> SampleTasks.turn(task, 6).put("role", "gpt").remove("reasoning"),
                task -> task.set("Conversations", task.remove("conversations")));
        ObjectNode task = SampleTasks.clean(seed);
        IntStream.range(0, edits.size())
                .filter(on::get)
                .forEach(i -> edits.get(i).accept(task));

        RawRecord repaired = Bench.settle(
                Fault.inText("fenced", json -> "```\n" + json + "\n```").spoil(task));

        assertThat(Bench.meaning(repaired.payload().text()))
                .isEqualTo(Bench.meaning(Json.write(SampleTasks.clean(seed))));
    }

    @Property(seed = "23", tries = 1500)
    void anyJumbleOfMarkupKeepsEveryWordInOrderAndSettles(
            @ForAll @IntRange(min = 1, max = 4) int number,
            @ForAll("jumbles") String reasoning,
            @ForAll("jumbles") String content) {
        ObjectNode task =
                SampleTasks.with(1, SampleTasks.reasoning(2, old -> "").andThen(SampleTasks.content(2, old -> "")));
        AtomicInteger next = new AtomicInteger();
        UnaryOperator<String> numbered =
                text -> Pattern.compile(WORD).matcher(text).replaceAll(word -> "w" + next.getAndIncrement() + "x");
        SampleTasks.turn(task, number)
                .put("reasoning", numbered.apply(reasoning))
                .put("content", numbered.apply(content));

        RawRecord repaired = Bench.settle(Bench.record(task));

        JsonNode turn = SampleTasks.turn(SampleTasks.parse(repaired.payload().text()), number);
        assertThat(NUMBERED_WORD
                        .matcher(turn.get("reasoning").asText()
                                + turn.get("content").asText())
                        .results()
                        .map(MatchResult::group))
                .containsExactlyElementsOf(IntStream.range(0, next.get())
                        .mapToObj(i -> "w" + i + "x")
                        .toList());
        assertThat(Bench.check(repaired).findings())
                .noneMatch(finding ->
                        finding.remedy() == Remedy.LOCAL_FIX || finding.rule().equals("check-failed"));
    }

    @Provide
    Arbitrary<Fault> faults() {
        return Arbitraries.of(Faults.ALL.stream()
                .filter(fault -> !fault.name().equals("raw line breaks"))
                .toList());
    }

    @Provide
    Arbitrary<String> awkward() {
        return joined(
                "x",
                " ",
                "\n",
                "\"",
                "'",
                "\\",
                "\\n",
                "\\_",
                "é🚗",
                "{\"a\": 1}",
                "}",
                "]",
                "## Architecture",
                "- Pass: 1",
                "[No Thinking]",
                "`</think>`",
                "// ,");
    }

    @Provide
    Arbitrary<String> jumbles() {
        return joined(
                WORD,
                WORD,
                WORD,
                " ",
                "\n",
                "<think>",
                "</think>",
                "<thinking>",
                "`",
                "[Thinking]",
                "[No Thinking]",
                "\\\": \\\"",
                "\",\n\"");
    }

    private static Arbitrary<String> joined(String... pieces) {
        return Arbitraries.of(pieces).list().ofMaxSize(7).map(chosen -> String.join("", chosen));
    }
}
