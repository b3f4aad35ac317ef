package io.taskgate.repair.fixes;

import io.taskgate.model.coding.StructuredAnswer;
import io.taskgate.model.record.TaskRecord;

/** Writes the first answer as a string of valid JSON, from whatever form its parts were read. */
final class EncodeAnswer implements Fix {
    @Override
    public String rule() {
        return "answer-not-json";
    }

    @Override
    public void apply(TaskRecord record) {
        record.codingTask().firstAnswer().ifPresent(first -> {
            boolean sharesItsField = first.reasoningField().equals(first.answerField());
            if (!sharesItsField
                    && first.structure() instanceof StructuredAnswer.Parsed parsed
                    && parsed.flaw() != null) {
                first.answerField().set(parsed.text());
            }
        });
    }
}
