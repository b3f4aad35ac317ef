package io.taskgate.validator.rules;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.coding.CodingTask;
import io.taskgate.model.json.Json;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

final class AnswerKeys implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("answer-keys", Category.STRUCTURED_ANSWER_FORMAT)
            .finds("An answer that lacks one of the profile's `task.answer` keys, leaves one empty, or has another.")
            .why("The model learns a form only when every example keeps to it.")
            .example("{\"executable_code\": \"…\", \"notes\": \"…\"}", "exactly the profile's keys, each with content")
            .advice("Generate the task again, or change task.answer in a profile of your own.")
            .forCodingTasks(settings -> new AnswerKeys());

    @Override
    public void check(Subject subject, Findings findings) {
        CodingTask task = subject.task();
        task.answer().ifPresent(parts -> {
            String path = task.firstAnswer().orElseThrow().answerField().path();
            Set<String> wanted = task.shape().answer().keySet();
            if (hasExactly(parts, wanted)) {
                return;
            }
            report("The answer lacks ", wanted.stream().filter(key -> !parts.has(key)), path, findings);
            report(
                    "The answer has nothing in ",
                    wanted.stream().filter(key -> parts.has(key) && Json.isEmpty(parts.get(key))),
                    path,
                    findings);
            Stream<String> extra = parts.propertyStream().map(Map.Entry::getKey).filter(key -> !wanted.contains(key));
            report(
                    "The answer has keys that the profile does not: ",
                    extra.limit(10).map(Texts::quote),
                    path,
                    findings);
        });
    }

    private static boolean hasExactly(JsonNode parts, Set<String> wanted) {
        for (String key : wanted) {
            if (Json.isEmpty(parts.path(key))) {
                return false;
            }
        }
        return parts.size() == wanted.size();
    }

    private static void report(String lead, Stream<String> keys, String path, Findings findings) {
        String list = keys.collect(joining(", "));
        if (!list.isEmpty()) {
            findings.add(Remedy.REGENERATE, path, lead + list);
        }
    }
}
