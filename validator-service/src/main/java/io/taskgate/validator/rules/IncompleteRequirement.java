package io.taskgate.validator.rules;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.json.Json;
import io.taskgate.model.report.Remedy;
import java.util.ArrayList;
import java.util.List;

final class IncompleteRequirement implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of(
                    "incomplete-requirement", Category.STRUCTURED_ANSWER_FORMAT)
            .finds("A requirement with no text for one of the profile's `task.requirement` fields.")
            .why("A requirement with no id cannot be traced, and one with no pass criteria cannot be tested.")
            .example(
                    "{\"req_id\": \"REQ-1\", \"description\": \"Refill in 10 ms.\"}",
                    "{\"req_id\": \"REQ-1\", \"description\": \"Refill in 10 ms.\", \"pass_criteria\": \"p99 under 10 ms.\"}")
            .advice("Generate the task again.")
            .forCodingTasks(settings -> new IncompleteRequirement());

    @Override
    public void check(Subject subject, Findings findings) {
        List<String> fields =
                List.copyOf(subject.task().shape().requirementLabels().keySet());
        for (AnswerPart part : AnswerPart.requirementLists(subject.task())) {
            for (int i = 0; i < part.value().size(); i++) {
                JsonNode requirement = part.value().get(i);
                List<String> missing = new ArrayList<>(0);
                for (String field : fields) {
                    if (!isGiven(requirement.path(field), field.equals(fields.get(0)))) {
                        missing.add(field);
                    }
                }
                if (requirement.isObject() && !missing.isEmpty()) {
                    findings.add(
                                    Remedy.REGENERATE,
                                    part.path(),
                                    "Requirement " + (i + 1) + " has no text for " + String.join(", ", missing))
                            .showingStartOf(Json.write(requirement));
                }
            }
        }
    }

    private static boolean isGiven(JsonNode value, boolean isId) {
        return (value.isTextual() && !Json.isEmpty(value)) || (isId && value.isNumber());
    }
}
