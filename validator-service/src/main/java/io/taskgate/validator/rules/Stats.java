package io.taskgate.validator.rules;

import io.taskgate.model.coding.CodingTask;
import io.taskgate.model.coding.FirstAnswer;
import io.taskgate.model.profile.TaskShape;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.record.Turn;
import io.taskgate.model.text.Texts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The measurements in a report's {@code stats}. They are taken whichever rules are on. */
public final class Stats {
    static final String TURNS = "turns";
    static final String COT_CHARS = "cot_chars";
    static final String ANSWER_CHARS = "answer_chars";
    static final String CODE_LINES = "code_lines";

    private Stats() {}

    public static Map<String, Long> of(Subject subject) {
        TaskRecord record = subject.record();
        Map<String, Long> stats = new LinkedHashMap<>();
        stats.put(TURNS, (long) record.turns().size());
        if (record.profile().task().isPresent()) {
            CodingTask task = record.codingTask();
            Optional<FirstAnswer> first = task.firstAnswer();
            stats.put(COT_CHARS, (long) first.filter(answer -> !answer.think().isEmpty())
                    .map(answer -> Texts.length(answer.reasoning()))
                    .orElse(0));
            stats.put(ANSWER_CHARS, (long)
                    first.map(answer -> Texts.length(answer.answer())).orElse(0));
            stats.put(CODE_LINES, subject.codeLines());
        } else {
            stats.put("prompt_chars", chars(record, false));
            stats.put(ANSWER_CHARS, chars(record, true));
        }
        List<CheckedCall> calls = record.profile().task().isPresent() ? List.of() : subject.calls();
        if (!calls.isEmpty()) {
            stats.put("tool_calls", (long) calls.size());
            stats.put(
                    "tool_calls_declared",
                    calls.stream().filter(call -> call.tool() != null).count());
            stats.put(
                    "tool_calls_valid_json",
                    calls.stream().filter(CheckedCall::isValidJson).count());
            stats.put(
                    "tool_calls_valid_arguments",
                    calls.stream()
                            .filter(call -> call.tool() != null
                                    && call.unreadable() == null
                                    && call.schema().violations().isEmpty())
                            .count());
        }
        return stats;
    }

    /** The part of the answer whose lines are counted. */
    static Optional<String> codeKey(TaskShape shape) {
        for (TaskShape.AnswerPart part : shape.answer().values()) {
            if (part.kind() == TaskShape.PartKind.CODE) {
                return Optional.of(part.key());
            }
        }
        return Optional.empty();
    }

    /** The words of the turns that are trained, or of all the others. */
    private static long chars(TaskRecord record, boolean trained) {
        long chars = 0;
        for (Turn turn : record.conversation().allTurns()) {
            chars += turn.trained() == trained ? Texts.length(turn.text()) : 0;
        }
        return chars;
    }

    /** Lines between real line breaks, not counting blank ones at either end, or a fence around them all. */
    static long lines(String code) {
        String text = Texts.strip(code);
        long lines = text.isEmpty() ? 0 : Texts.lineAt(text, text.length());
        return lines >= 2 && text.startsWith("```") && text.endsWith("\n```") ? lines - 2 : lines;
    }
}
