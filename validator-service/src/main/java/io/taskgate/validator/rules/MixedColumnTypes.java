package io.taskgate.validator.rules;

import static java.util.stream.Collectors.joining;

import io.taskgate.model.record.Field;
import io.taskgate.model.report.Remedy;
import java.util.LinkedHashMap;
import java.util.Map;

final class MixedColumnTypes implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("mixed-column-types", Category.TRAINER_REQUIREMENTS)
            .finds(
                    "A prompt and an answer of which one is text and the other a list of messages, or an answer that is a single message object.")
            .why("TRL joins the columns, which needs all to be strings or all to be lists.")
            .example(
                    "\"prompt\": \"Hi\", \"completion\": [{\"role\": \"assistant\", …}]",
                    "\"prompt\": \"Hi\", \"completion\": \"Hello\"")
            .advice("Use `taskgate convert`, which writes all of a record's columns in one type.")
            .forAnyProfile(settings -> new MixedColumnTypes());

    @Override
    public void check(Subject subject, Findings findings) {
        Map<String, Field> byType = new LinkedHashMap<>();
        for (Field column : subject.conversation().columns()) {
            // A prompt that the candidates repeat is not used.
            boolean used = subject.conversation().allTurns().stream()
                    .anyMatch(turn -> (turn.path() + "/").startsWith(column.path() + "/"));
            if (used
                    && column.name().matches("prompt|completion|chosen|rejected")
                    && subject.conversation().encoded().isEmpty()) {
                byType.putIfAbsent(
                        column.value().has("role")
                                ? "one message"
                                : column.value().path(0).has("role") ? "a list of messages" : "text",
                        column);
            }
        }
        if (byType.size() > 1 || byType.containsKey("one message")) {
            findings.add(
                    Remedy.UNFIXABLE,
                    "",
                    "The columns must be all text or all lists of messages, but "
                            + byType.entrySet().stream()
                                    .map(entry -> entry.getValue().key() + " is " + entry.getKey())
                                    .collect(joining(" and ")));
        }
    }
}
