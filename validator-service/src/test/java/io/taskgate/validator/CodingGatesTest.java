package io.taskgate.validator;

import static io.taskgate.model.SampleTasks.code;
import static io.taskgate.model.SampleTasks.content;
import static io.taskgate.model.SampleTasks.keepTurns;
import static io.taskgate.model.SampleTasks.part;
import static io.taskgate.model.SampleTasks.parts;
import static io.taskgate.model.SampleTasks.reasoning;
import static io.taskgate.model.SampleTasks.thinking;
import static io.taskgate.model.SampleTasks.turn;
import static io.taskgate.validator.Checks.row;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.report.Report;
import io.taskgate.model.text.Texts;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each row gives every finding that its fault causes, so a cascade fails it. Fixable faults are in the fixes' laws. */
class CodingGatesTest {
    private static final String PARAGRAPH =
            "The relief valve opens well before the boiler reaches its rated pressure. That margin covers a slow gauge as well.";
    private static final String BLOCK =
            "\nreading = probe.sample(window=32)\nlevel = calibrate(reading, table)\nreport(level, unit='kPa', sink=console)";

    static Stream<Arguments> fieldsAndTurns() {
        return Stream.of(
                row("clean", "", task -> {}),
                row(
                        "an unknown field and a numeric difficulty",
                        "",
                        task -> task.put("difficulty", 85).putObject("extra")),
                row("field missing", "R missing-field", task -> task.remove("summary")),
                row("field null", "R missing-field", task -> task.putNull("document")),
                row(
                        "two misspellings of one field",
                        "R missing-field",
                        task -> task.put("Summary", "a").put("SUMMARY", "b").remove("summary")),
                row("conversations missing", "R missing-field", task -> task.remove("conversations")),
                row("conversations as text", "R wrong-type", task -> task.put("conversations", "six turns")),
                row("key words as text", "R wrong-type", task -> task.put("key_words", "a, b")),
                row(
                        "first turn as text",
                        "R wrong-type",
                        task -> task.withArray("conversations").set(0, "Hello")),
                row(
                        "last turn null",
                        "P wrong-type",
                        task -> task.withArray("conversations").setNull(5)),
                row(
                        "follow-up content a number",
                        "P wrong-type",
                        task -> turn(task, 3).put("content", 3)),
                row(
                        "answer a list",
                        "R wrong-type",
                        task -> turn(task, 2).putArray("content").add(1)),
                row("reasoning an object", "R wrong-type", task -> turn(task, 2).putObject("reasoning")),
                row("no turns", "R turn-count", keepTurns(0)),
                row("one turn", "R turn-count", keepTurns(1)),
                row(
                        "seven turns",
                        "R turn-count",
                        task -> task.withArray("conversations").add(turn(task, 3))),
                row(
                        "a system turn first",
                        "R turn-count, R role-order",
                        task -> task.withArray("conversations").insertObject(0).put("role", "system")),
                row(
                        "wrong role in a follow-up",
                        "R role-order",
                        task -> turn(task, 4).put("role", "user")),
                row("no role", "R role-order", task -> turn(task, 1).remove("role")),
                row("problem empty", "R empty-turn", content(1, old -> "[Thinking] ")),
                row("answer empty", "R empty-turn", content(2, old -> "")),
                row("follow-up only a prefix", "P empty-turn", content(5, old -> "[No Thinking]\u00A0")),
                row("follow-up null", "P empty-turn", task -> turn(task, 6).putNull("content")),
                row("placeholder question", "P placeholder-turn", content(3, old -> "[No Thinking] Follow up 2?")),
                row("placeholder problem", "R placeholder-turn", content(1, old -> "[Thinking] TODO")),
                row("placeholder in bold", "P placeholder-turn", content(4, old -> "**Assistant response 2.**")),
                row("placeholder in brackets", "P placeholder-turn", content(6, old -> "[Your response here]")),
                row(
                        "an answer that starts like a placeholder",
                        "",
                        content(4, old -> "Response 1. is late, so " + old)),
                row("follow-up with reasoning", "P follow-up-reasoning", reasoning(6, old -> "Let me see.")),
                row(
                        "follow-up with reasoning in its content",
                        "P follow-up-reasoning",
                        content(4, old -> "<think>Hm.</think> " + old)));
    }

    static Stream<Arguments> richness() {
        return Stream.of(
                row("reasoning of 9,000 code points", "", reasoningOf(9_000)),
                row("reasoning of 8,999 code points", "R reasoning-too-short", reasoningOf(8_999)),
                row(
                        "no reasoning",
                        "R reasoning-too-short",
                        task -> turn(task, 2).remove("reasoning")),
                row(
                        "short answer",
                        "R answer-too-short",
                        part(
                                "executable_code",
                                old -> IntStream.range(0, 300)
                                        .mapToObj(i -> "f" + i)
                                        .collect(joining("\n")))),
                row("300 lines", "", part("executable_code", old -> code(300))),
                row(
                        "300 lines with CRLF",
                        "",
                        part("executable_code", old -> code(300).replace("\n", "\r\n"))),
                row(
                        "299 lines and a final line break",
                        "R code-too-short",
                        part("executable_code", old -> code(299) + "\n")),
                row(
                        "299 lines in a fence",
                        "R code-too-short",
                        part("executable_code", old -> "```python\n" + code(299) + "\n```")),
                row(
                        "a comment that loops",
                        "R padding",
                        part("usage_examples", old -> old + "\n# It is checked" + " and so on".repeat(5))),
                row(
                        "line breaks as two characters",
                        "R code-too-short",
                        part("executable_code", old -> old.replace("\n", "\\n"))),
                row("four dots", "R placeholder-text", part("usage_examples", old -> old + "\n# .....")),
                row("etc. at a line's start", "R placeholder-text", part("usage_examples", old -> old + "\nEtc.")),
                row(
                        "etc. after a slash",
                        "R placeholder-text",
                        part("usage_examples", old -> old + " # read/write/etc.")),
                row(
                        "an ellipsis, a path and a name",
                        "",
                        part("usage_examples", old -> old + "\nf(...)  # under /etc. See etc.conf, fetc.")),
                row("etc. in the reasoning", "", thinking(" Pumps, valves, etc. are covered.")),
                row("a paragraph twice", "", thinking(("\n\n" + PARAGRAPH).repeat(2))),
                row("a paragraph three times", "R padding", thinking(("\n\n" + PARAGRAPH).repeat(3))),
                row("a paragraph three times on one line", "R padding", thinking((" " + PARAGRAPH).repeat(3))),
                row(
                        "a paragraph under three steps",
                        "R padding",
                        reasoning(2, old -> old.replaceAll("(?m)^([357]\\.2\\.) .*", "$1 " + PARAGRAPH))),
                row("a short sentence in many steps", "", reasoning(2, old -> old.replace("\n\n", "\n\nChecked.\n\n"))),
                row("words four times", "", thinking(" It is" + " safe and sound".repeat(4))),
                row("words five times", "R padding", thinking(" It is" + " safe and sound,".repeat(5))),
                row(
                        "eight words five times in a follow-up",
                        "P padding",
                        content(4, old -> old + " a b c d e f g h".repeat(5))),
                row("words without spaces", "P padding", content(4, old -> old + " 然后检查阀门".repeat(5))),
                row(
                        "a row of zeros and a table",
                        "",
                        content(4, old -> old + " 0, 0, 0, 0, 0, 0\n\n| ok | ok | ok | ok | ok |")),
                row(
                        "repeated words in code",
                        "",
                        part("usage_examples", old -> old + "\nflags = [True, True, True, True, True, True]")),
                row("repeated words in a fence", "", content(6, old -> old + "\n```\nnop nop nop nop nop nop\n```")),
                row(
                        "19 identical lines",
                        "",
                        part("executable_code", old -> old + "\nbus.write(0xFF, settle=True)".repeat(19))),
                row("20 identical lines", "R padding", part("executable_code", old -> old + "\npass".repeat(20))),
                row(
                        "20 blank lines",
                        "R padding",
                        part("executable_code", old -> old.replaceFirst("\n", "\n".repeat(21)))),
                row(
                        "a block of code three times running",
                        "R padding",
                        part("executable_code", old -> old + BLOCK.repeat(3))),
                row(
                        "a block of code in three places",
                        "",
                        part(
                                "testbench_and_mocks",
                                old -> "a()\n" + BLOCK + "\n\nb()\n" + BLOCK + "\n\nc()\n" + BLOCK)));
    }

    static Stream<Arguments> answerForm() {
        return Stream.of(
                row("prose", "R answer-not-json", content(2, old -> code(330))),
                row("cut off", "R answer-not-json", content(2, old -> old.substring(0, old.length() - 40))),
                row(
                        "a second answer after the reasoning",
                        "R answer-in-reasoning",
                        reasoning(2, old -> old + "\nNow I will answer.")),
                row(
                        "only a pointer to the reasoning",
                        "R answer-in-reasoning",
                        reasoning(2, old -> old + "{}").andThen(content(2, old -> "See above."))),
                row(
                        "a warning after its JSON",
                        "R answer-not-json",
                        content(2, old -> old + "\n\nCall init() first, or the motor runs away.")),
                row(
                        "a second block of reasoning before it",
                        "R answer-not-json",
                        content(2, old -> "<think>More.</think>" + old)),
                row("key missing", "R answer-keys", parts(answer -> answer.remove("usage_examples"))),
                row("key extra", "R answer-keys", parts(answer -> answer.put("notes", "More."))),
                row("part empty", "R answer-keys", part("usage_examples", old -> " ")),
                row("criteria as text", "R wrong-type", parts(answer -> answer.put("test_criteria", "All pass."))),
                row(
                        "a requirement as text",
                        "R wrong-type",
                        parts(answer -> answer.withArray("formal_requirements").add("Be fast."))),
                row(
                        "requirement incomplete",
                        "R incomplete-requirement",
                        parts(answer -> requirement(answer, 1).remove("pass_criteria"))),
                row(
                        "requirement under a new id",
                        "R repeated-requirement",
                        parts(answer -> answer.withArray("formal_requirements")
                                .add(requirement(answer, 0).deepCopy().put("req_id", "REQ-9")))),
                row(
                        "id used twice",
                        "R repeated-requirement",
                        parts(answer -> requirement(answer, 1).put("req_id", "REQ-1"))),
                row(
                        "five criteria",
                        "",
                        parts(answer -> answer.withArray("test_criteria").remove(0))),
                row(
                        "six criteria, two different",
                        "R too-few-test-criteria",
                        parts(answer -> answer.putArray("test_criteria")
                                .add("A")
                                .add("a")
                                .add("B")
                                .add("B")
                                .add("B")
                                .add(""))),
                row(
                        "no diagram",
                        "W diagram-missing",
                        part("architecture_block", old -> "The graph of parts is flat.")),
                row(
                        "a diagram with no fence",
                        "",
                        part("architecture_block", old -> "sequenceDiagram\n  A->>B: open")));
    }

    static Stream<Arguments> wording() {
        return Stream.of(
                row("steps in bold", "", steps("**$1.**")),
                row("steps as headings", "", steps("### $1")),
                row("steps as bullets", "", steps("  - $1:")),
                row("steps named and nested", "", steps("> * **Step $1)**")),
                row("a step in mid-line", "R step-missing", reasoning(2, old -> old.replace("\n\n6.2. ", " 6.2. "))),
                row("only a sub-step", "R step-missing", reasoning(2, old -> old.replace("\n6.2. ", "\n6.2.1. "))),
                row("only a longer number", "R step-missing", reasoning(2, old -> old.replace("\n6.2. ", "\n6.25. "))),
                row("a tag in mid-sentence", "R think-tags", thinking(" It prints <think> first.")),
                row("tags in backticks", "", thinking(" It prints `<think></think>` first.")),
                row("phrase across lines", "R banned-phrase", thinking(" As THE\n  document\u00A0says, it leaks.")),
                row("phrase in emphasis", "R banned-phrase", thinking(" For _this task_ it holds.")),
                row(
                        "phrase across lines of the answer",
                        "R banned-phrase",
                        part("usage_examples", old -> old + "\n# source\nmaterial")),
                row("phrase inside words", "", thinking(" Open-this tasklet, this task_id and resource materials.")),
                row("phrase in a follow-up", "", content(4, old -> old + " That ends this task.")),
                row(
                        "template as a question",
                        "P template-echo",
                        content(3, old -> "[No Thinking] (Write a 2-3 sentence technical inquiry about it)")),
                row(
                        "template after real text",
                        "P template-echo",
                        content(6, old -> old + "\n\nbanned vocabulary (critical): none")),
                row(
                        "kin in square brackets",
                        "P template-echo",
                        content(6, old -> "[Insert the second technical response here]")),
                row(
                        "kin with a length",
                        "P template-echo",
                        content(5, old -> old + " (Write a follow-up of two sentences)")),
                row("kin as a whole turn", "P template-echo", content(4, old -> "<Explain the trade-off in detail>")),
                row("kin that is polite", "P template-echo", content(4, old -> "(Please draft a brief reply.)")),
                row(
                        "kin before real text",
                        "P template-echo",
                        content(4, old -> "(Write about the failure modes) " + old)),
                row(
                        "asides that give advice",
                        "",
                        content(
                                4,
                                old -> old
                                        + " (Write the answer register first) (give it two sentences of context) (add the text here)")),
                row(
                        "a quoted separator and a link",
                        "",
                        content(4, old -> "\": \" is the separator. " + old)
                                .andThen(content(6, old -> "[Thinking](https://example.com) " + old))),
                row(
                        "asides about writing",
                        "",
                        content(
                                4,
                                old -> old
                                        + " Flush it (write the response to the socket first) (Write-back is off) (write 4 characters).")),
                row(
                        "JSON shown on purpose",
                        "",
                        content(
                                4,
                                old -> "\"content\": \"x\" is the field. " + old
                                        + "\n```json\n{\"a\": \"b\",\n\"c\": 1}\n```")),
                row("a quote at the end", "", content(4, old -> old + " Choose \"fast\", \"safe\"")));
    }

    @ParameterizedTest
    @MethodSource({"fieldsAndTurns", "richness", "answerForm", "wording"})
    void findsExactly(Consumer<ObjectNode> change, String expected) {
        Report report = Checks.check(SampleTasks.with(1, change), Checks.PROFILES.get("coding-task"));

        assertThat(Checks.summary(report)).as("%s", report.findings()).isEqualTo(expected);
    }

    private static ObjectNode requirement(ObjectNode answer, int index) {
        return (ObjectNode) answer.get("formal_requirements").get(index);
    }

    private static Consumer<ObjectNode> steps(String dress) {
        return reasoning(2, old -> old.replaceAll("(?m)^(\\d\\.\\d)\\.", dress));
    }

    /** An emoji in every step makes the length in UTF-16 units differ from that in code points. */
    private static Consumer<ObjectNode> reasoningOf(int codePoints) {
        return reasoning(2, old -> {
            String head = old.replaceAll("(?m)^(.{200}).*", "$1 🚗").replace("\n</think>", " ");
            return head + "x".repeat(codePoints - Texts.length(head) - "</think>".length()) + "</think>";
        });
    }
}
