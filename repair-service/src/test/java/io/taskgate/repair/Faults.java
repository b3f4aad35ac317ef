package io.taskgate.repair;

import static io.taskgate.model.SampleTasks.content;
import static io.taskgate.model.SampleTasks.keepTurns;
import static io.taskgate.model.SampleTasks.parts;
import static io.taskgate.model.SampleTasks.reasoning;
import static io.taskgate.model.SampleTasks.thinking;
import static io.taskgate.model.SampleTasks.turn;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.taskgate.model.Framing;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.json.Json;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The faults that the laws are checked on. A new fix needs at least one here. */
final class Faults {
    static final List<Fault> ALL = List.of(
            Fault.inText("fence and chatter", json -> "Here you go:\n```json\n" + json + "\n```\nDone."),
            Fault.inText("trailing comma", json -> "[" + json + ",]"),
            Fault.inText("Markdown escapes", json -> json.replace("_", "\\_")),
            new Fault(
                    "file-wrapping",
                    "bare object",
                    task -> {},
                    Json::write,
                    Framing.WHOLE_JSON_FILE,
                    task -> {},
                    Bench.PROFILE),
            Fault.of("misspelt-key", "a field", task -> rename(task, "key_words", "Key-Words")),
            Fault.of("misspelt-key", "the turns and a role", task -> {
                rename(turn(task, 1), "role", "Role");
                rename(task, "conversations", "Conversations");
            }),
            Fault.of("missing-field", "with a default", task -> task.putNull("task_type")),
            Fault.of("role-alias", "alias and case", task -> {
                turn(task, 1).put("role", "human");
                turn(task, 4).put("role", " ASSISTANT");
            }),
            Fault.of("key-fragment", "in front", content(3, old -> old.replace("] ", "] \\\": \\\""))),
            Fault.of("key-fragment", "before the prefix", content(5, old -> "\": \"" + old)),
            Fault.of("key-fragment", "a whole key", content(4, old -> "\"content\": \"" + old)),
            Fault.of("key-fragment", "behind", content(6, old -> old + "\",\r\n  \"")),
            Fault.of("key-fragment", "behind, escaped", content(3, old -> old + "\\\",\\n    \\\"")),
            Fault.of("assistant-turn-prefix", "a follow-up", content(4, old -> "[No Thinking] " + old)),
            Fault.of("assistant-turn-prefix", "the answer", content(2, old -> "[Thinking]\n" + old)),
            Fault.of("doubled-turn-prefix", "three times", content(3, old -> "[No Thinking][No Thinking]\n" + old)),
            Fault.of("doubled-turn-prefix", "both kinds", content(1, old -> "[No Thinking] " + old)),
            Fault.of("turn-prefix-missing", "none", content(1, old -> old.replace("[Thinking] ", ""))),
            Fault.of(
                    "turn-prefix-missing",
                    "the other kind",
                    content(5, old -> old.replace("[No Thinking]", "[Thinking]"))),
            Fault.of(
                    "turn-prefix-missing",
                    "dressed up",
                    content(3, old -> old.replace("[No Thinking]", " **[no_thinking]**"))),
            Fault.of("answer-in-reasoning", "content empty", merged()),
            Fault.of(
                    "answer-in-reasoning",
                    "content missing",
                    merged().andThen(task -> turn(task, 2).remove("content"))),
            Fault.of(
                    "answer-in-reasoning",
                    "in both",
                    task -> reasoning(
                                    2, old -> old + turn(task, 2).get("content").asText())
                            .accept(task)),
            Fault.of("reasoning-in-answer", "reasoning empty", task -> {
                content(2, old -> turn(task, 2).get("reasoning").asText() + "\n\n" + old)
                        .accept(task);
                turn(task, 2).put("reasoning", "");
            }),
            Fault.of("think-tags", "both doubled", reasoning(2, old -> "<think>" + old + "\n</think>")),
            Fault.of(
                    "think-tags",
                    "none",
                    reasoning(2, old -> old.replaceAll("</?think>", "").strip())),
            Fault.of("think-tags", "no opening", reasoning(2, old -> old.replace("<think>\n", ""))),
            Fault.of("think-tags", "no closing", reasoning(2, old -> old.replace("\n</think>", ""))),
            Fault.of("think-tags", "another name", reasoning(2, old -> old.replace("think>", "Thinking>"))),
            Fault.of(
                    "think-tags",
                    "two blocks",
                    reasoning(2, old -> old.replace("\n\n5.1.", "\n</think><think>\n5.1."))),
            Fault.of("answer-not-json", "fenced", content(2, old -> "Here it is:\n```json\n" + old + "\n```")),
            Fault.of("answer-not-json", "an object", task -> turn(task, 2).set("content", SampleTasks.answer(task))),
            Fault.of("answer-not-json", "in a list", content(2, old -> "[" + old + "]")),
            Fault.of("answer-not-json", "encoded twice", content(2, old -> Json.write(TextNode.valueOf(old)))),
            Fault.of("answer-not-json", "raw line breaks", content(2, old -> old.replaceAll("(?<!\\\\)\\\\n", "\n"))),
            Fault.of(
                    "answer-not-json",
                    "misspelt keys",
                    parts(answer -> rename(answer, "test_criteria", "Test Criteria"))),
            Fault.of(
                    "answer-not-json",
                    "Markdown lists",
                    markdown("## %s", "- **%s**: %s\n  - Pass criteria: %s", "- ")),
            Fault.of(
                    "answer-not-json",
                    "Markdown in bold",
                    markdown("**%s:**", "1. %s - %s **Pass Criteria:** %s", "1) ")),
            Fault.of(
                    "answer-not-json",
                    "Markdown with headings",
                    markdown("---\n# 1. %s", "### %s\n**Description:** %s\n\n*Pass criteria*: %s", "* ")),
            Fault.of(
                    "answer-not-json",
                    "Markdown with brackets",
                    markdown("## %s (draft)", "- **%s**: %s (Pass criteria: %s)", "- [ ] ")
                            .andThen(content(2, old -> "# Solution\n\n" + old))),
            Fault.of(
                    "answer-not-json", "Markdown with dashes", markdown("## %s", "- %s: %s — Pass criteria: %s", "- ")),
            Fault.of(
                    "answer-not-json",
                    "Markdown with labels",
                    markdown("### %s", "- req_id: %s\n  description: %s\n  pass_criteria: %s", "- ")),
            Fault.of(
                    "answer-not-json",
                    "Markdown table",
                    markdown("## %s", "| **%s** | %s | %s |", "- ")
                            .andThen(content(
                                    2,
                                    old -> old.replaceFirst(
                                            "\\| ", "| ID | Description | Pass criteria |\n|---|---|---|\n| ")))),
            Fault.of("follow-up-reasoning", "missing", task -> turn(task, 4).remove("reasoning")),
            Fault.of("follow-up-reasoning", "blank inside", reasoning(6, old -> "<think>\n\n</think>\n")),
            Fault.of("follow-up-reasoning", "in the content", content(6, old -> "<think></think>\n" + old)),
            Fault.of("turn-count", "two turns", keepTurns(2)).giving(emptyFrom(3)),
            Fault.of("turn-count", "five turns", keepTurns(5)).giving(emptyFrom(6)),
            Fault.of("banned-phrase", "with a replacement", thinking(" The document says it leaks."))
                    .giving(thinking(" We know it leaks.")));

    private Faults() {}

    static List<Fault> all() {
        return Stream.concat(ALL.stream(), ChatFaults.ALL.stream()).toList();
    }

    static Consumer<ObjectNode> markdown(String heading, String requirement, String bullet) {
        return task -> {
            JsonNode answer = SampleTasks.answer(task);
            Function<String, String> fenced =
                    key -> "````python\n" + answer.get(key).asText() + "\n````";
            List<String> pieces = List.of(
                    heading.formatted("Formal Requirements"),
                    answer.get("formal_requirements")
                            .valueStream()
                            .map(each ->
                                    requirement.formatted(Json.strings(each).toArray()))
                            .collect(joining("\n")),
                    heading.formatted("Architecture"),
                    answer.get("architecture_block").asText(),
                    heading.formatted("executable_code"),
                    fenced.apply("executable_code"),
                    heading.formatted("Usage Examples"),
                    fenced.apply("usage_examples"),
                    heading.formatted("Testbench & Mocks"),
                    fenced.apply("testbench_and_mocks"),
                    heading.formatted("TEST CRITERIA"),
                    Json.strings(answer.get("test_criteria")).stream()
                            .map(item -> bullet + item)
                            .collect(joining("\n")));
            turn(task, 2).put("content", String.join("\n\n", pieces));
        };
    }

    static Consumer<ObjectNode> merged() {
        return task -> {
            reasoning(2, old -> old + "\n\n" + turn(task, 2).get("content").asText())
                    .accept(task);
            turn(task, 2).put("content", "");
        };
    }

    private static Consumer<ObjectNode> emptyFrom(int first) {
        return task -> IntStream.rangeClosed(first, 6)
                .forEach(number -> turn(task, number).put("content", ""));
    }

    private static void rename(ObjectNode object, String key, String misspelt) {
        object.set(misspelt, object.remove(key));
    }
}
