package io.taskgate.validator.rules;

import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

final class RepeatedRequirement implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of(
                    "repeated-requirement", Category.STRUCTURED_ANSWER_FORMAT)
            .finds("Two requirements with the same id or the same description, whatever their case and spacing.")
            .why("Copies make a list look thorough without asking anything new.")
            .example(
                    "REQ-1: Refill in 10 ms. REQ-2: Refill in 10 ms.",
                    "REQ-1: Refill in 10 ms. REQ-2: Never exceed the burst size.")
            .advice("Generate the task again.")
            .forCodingTasks(settings -> new RepeatedRequirement());

    @Override
    public void check(Subject subject, Findings findings) {
        List<String> idAndDescription =
                List.copyOf(subject.task().shape().requirementLabels().keySet()).subList(0, 2);
        for (AnswerPart part : AnswerPart.requirementLists(subject.task())) {
            Map<Map.Entry<String, String>, Integer> firstWith = new HashMap<>();
            for (int i = 0; i < part.value().size(); i++) {
                boolean reported = false;
                for (String field : idAndDescription) {
                    String text = part.value().get(i).path(field).asText("");
                    Integer first =
                            Texts.isBlank(text) ? null : firstWith.putIfAbsent(Map.entry(field, Texts.fold(text)), i);
                    if (first != null && !reported) {
                        reported = true;
                        findings.add(
                                        Remedy.REGENERATE,
                                        part.path(),
                                        "Requirements " + (first + 1) + " and " + (i + 1) + " have the same " + field)
                                .showingStartOf(text);
                    }
                }
            }
        }
    }

    @Override
    public List<String> requirements() {
        return List.of("No two requirements share an id or a description.");
    }
}
