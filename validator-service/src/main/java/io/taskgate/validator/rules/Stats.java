package io.taskgate.validator.rules;

import io.taskgate.model.coding.CodingTask;
import io.taskgate.model.coding.FirstAnswer;
import io.taskgate.model.profile.TaskShape;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.text.Texts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The measurements in a report's {@code stats}. They are taken whichever rules are on. */
public final class Stats {
    private Stats() {}

    public static Map<String, Long> of(Subject subject) {
        TaskRecord record = subject.record();
        Map<String, Long> stats = new LinkedHashMap<>();
        stats.put("turns", (long) record.turns().size());
        if (record.profile().task().isPresent()) {
            CodingTask task = record.codingTask();
            Optional<FirstAnswer> first = task.firstAnswer();
            stats.put("cot_chars", (long) first.filter(answer -> !answer.think().isEmpty())
                    .map(answer -> Texts.length(answer.reasoning()))
                    .orElse(0));
            stats.put("answer_chars", (long)
                    first.map(answer -> Texts.length(answer.answer())).orElse(0));
            String code = task.shape().answer().values().stream()
                    .filter(part -> part.kind() == TaskShape.PartKind.CODE)
                    .findFirst()
                    .flatMap(part ->
                            task.answer().map(parts -> parts.path(part.key()).asText()))
                    .orElse("");
            stats.put("code_lines", lines(code));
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

    /** Lines between real line breaks, not counting blank ones at either end, or a fence around them all. */
    static long lines(String code) {
        String text = Texts.strip(code);
        long lines = text.lines().count();
        return lines >= 2 && text.startsWith("```") && text.endsWith("\n```") ? lines - 2 : lines;
    }
}
