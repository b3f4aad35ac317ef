package io.taskgate.validator.rules;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.coding.CodingTask;
import io.taskgate.model.coding.CodingTurn;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.TaskShape;
import io.taskgate.model.record.Field;
import io.taskgate.model.record.Turn;
import io.taskgate.model.report.Remedy;

final class WrongType implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("wrong-type", Category.JSON_STRUCTURE)
            .finds("A field, turn or part of the answer whose JSON type is not the one that the profile gives it.")
            .why("Columnar loaders fail on a field whose type changes from record to record.")
            .example("\"key_words\": \"queue, mutex\"", "\"key_words\": [\"queue\", \"mutex\"]")
            .advice("Have the generator write the value in the type named.")
            .forCodingTasks(settings -> new WrongType());

    @Override
    public void check(Subject subject, Findings findings) {
        CodingTask task = subject.task();
        task.shape().fields().forEach((name, type) -> {
            Field field = subject.record().field(name);
            if (!Json.isEmpty(field.value()) && !type.fits(field.value())) {
                report(
                        findings,
                        Remedy.REGENERATE,
                        field.path(),
                        "The field " + name,
                        field.value(),
                        type.description());
            }
        });
        for (Turn turn : subject.record().turns()) {
            if (!turn.node().isObject()) {
                report(findings, subject.rewriteOf(turn), turn.path(), turn.label(), turn.node(), "an object");
            }
        }
        task.turns().forEach(turn -> checkTurn(turn, subject.rewriteOf(turn.turn()), findings));
        task.shape()
                .answer()
                .values()
                .forEach(part ->
                        AnswerPart.of(task, part.key()).ifPresent(found -> checkPart(found, part.kind(), findings)));
    }

    private static void checkTurn(CodingTurn coding, Remedy remedy, Findings findings) {
        Turn turn = coding.turn();
        boolean answerAsObject = turn.number() == CodingTask.OPENING_TURNS
                && turn.content().value().isObject();
        if (!turn.content().isTextOrAbsent() && !answerAsObject) {
            report(
                    findings,
                    remedy,
                    turn.content().path(),
                    turn.label() + "'s content",
                    turn.content().value(),
                    "text");
        }
        if (!coding.isUser() && !turn.reasoning().isTextOrAbsent()) {
            report(
                    findings,
                    remedy,
                    turn.reasoning().path(),
                    turn.label() + "'s reasoning",
                    turn.reasoning().value(),
                    "text");
        }
    }

    private static void checkPart(AnswerPart part, TaskShape.PartKind kind, Findings findings) {
        JsonNode value = part.value();
        String expected = switch (kind) {
            case TEXT, CODE -> value.isTextual() ? null : "text";
            case LIST -> TaskShape.FieldType.TEXT_LIST.fits(value) ? null : "a list of text";
            case REQUIREMENTS ->
                value.isArray() && value.valueStream().allMatch(JsonNode::isObject) ? null : "a list of objects";
        };
        if (expected != null) {
            report(findings, Remedy.REGENERATE, part.path(), part.label(), value, expected);
        }
    }

    private static void report(
            Findings findings, Remedy remedy, String path, String what, JsonNode value, String expected) {
        String found = value.isArray() && expected.startsWith("a list")
                ? "a list with other things in it"
                : Json.typeOf(value);
        findings.add(remedy, path, what + " is " + found + ", not " + expected).showingStartOf(Json.write(value));
    }
}
