package io.taskgate.validator.rules;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.Framing;
import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.RawRecord;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import io.taskgate.model.profile.LabelFields;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.record.Field;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A raw record read as far as it can be.
 *
 * @param text empty when the bytes were not read
 * @param root null when there is no record to check
 * @param salvage what could be read of a record that has no root
 */
public record Intake(String text, @Nullable ObjectNode root, boolean inArray, JsonNode salvage) {

    /** Faults for which a record is refused before it is read. */
    public enum Obstacle {
        UNKNOWN_PROFILE,
        BAD_DATASET_NAME,
        CHECK_FAILED,
        TOO_DEEP;

        public void report(String issue, Findings findings) {
            RuleDefinition rule = switch (this) {
                case UNKNOWN_PROFILE -> IntakeRules.UNKNOWN_PROFILE;
                case BAD_DATASET_NAME -> IntakeRules.BAD_DATASET_NAME;
                case TOO_DEEP -> IntakeRules.TOO_DEEP;
                case CHECK_FAILED -> IntakeRules.CHECK_FAILED;
            };
            unfixable(findings, rule, issue);
        }
    }

    /** With {@code guessQuotes}, a record that is otherwise unreadable is read by the unsafe fix for unescaped quotes. */
    public static Intake read(RawRecord raw, Limits limits, boolean guessQuotes, Findings findings) {
        Payload payload = raw.payload();
        if (payload.size() > limits.recordBytes() || payload.isCut()) {
            unfixable(
                            findings,
                            IntakeRules.TOO_LARGE,
                            "The record has " + Texts.count(payload.size(), "byte") + "; the limit is "
                                    + Texts.number(limits.recordBytes()))
                    .measured(payload.size(), limits.recordBytes());
            return unread("");
        }
        String text = payload.json();
        if (text == null) {
            unfixable(findings, IntakeRules.NOT_TEXT, "The record is not UTF-8 text");
            return unread("");
        }
        if (Texts.isBlank(text)) {
            unfixable(findings, IntakeRules.EMPTY_RECORD, "The record is empty");
            return unread(text);
        }
        if (raw.framing() == Framing.BROKEN_ROW) {
            unfixable(
                            findings,
                            IntakeRules.BROKEN_ROW,
                            "The row does not fit the table's header, or has a quote that never closes")
                    .showingStartOf(text);
            return unread(text);
        }
        if (raw.guessedEncoding() != null) {
            findings.from(IntakeRules.GUESSED_ENCODING, true)
                    .add(Remedy.WARNING, "", "The record is not UTF-8, and was read as " + raw.guessedEncoding());
        }
        JsonReading reading = Json.read(payload, text, limits.nestingDepth());
        if (reading instanceof JsonReading.Read read) {
            return parsed(text, read, findings);
        }
        JsonReading.Unreadable broken = (JsonReading.Unreadable) reading;
        if (guessQuotes
                && Json.readGuessingQuotes(text, limits.nestingDepth()) instanceof JsonReading.Read guess
                && TaskRecord.objectIn(guess.value()) != null) {
            findings.from(IntakeRules.UNESCAPED_QUOTES, false)
                    .add(Remedy.LOCAL_FIX, "", "The record has quotes inside a string that are not escaped")
                    .inSource(text, broken.offset());
            return new Intake(
                    text, TaskRecord.objectIn(guess.value()), guess.value().isArray(), guess.value());
        }
        unreadable(broken, findings).inSource(text, broken.offset());
        return new Intake(
                text, null, false, broken.salvage().isArray() ? broken.salvage().path(0) : broken.salvage());
    }

    public static boolean mayGuessQuotes(Profile profile) {
        return profile.allowsUnsafeFix(IntakeRules.UNESCAPED_QUOTES.id());
    }

    /** A record that cannot be read may have been cut before all but the first of the fields. */
    public boolean hasFields(List<String> names) {
        if (root == null) {
            return names.isEmpty()
                    || !Field.valueIn(salvage, names.get(0)).isMissingNode()
                    || text.contains(names.get(0));
        }
        return Field.allIn(root, names);
    }

    /** Those after a fault in an unreadable record are read by a guess at its quotes, which changes nothing in it. */
    public Map<String, String> labels(LabelFields fields, Limits limits) {
        Map<String, String> labels = fields.in(root != null ? root : salvage);
        if (root == null
                && labels.size() < fields.size()
                && Json.readGuessingQuotes(text, limits.nestingDepth()) instanceof JsonReading.Read guess
                && TaskRecord.objectIn(guess.value()) != null) {
            return fields.in(requireNonNull(TaskRecord.objectIn(guess.value())));
        }
        return labels;
    }

    private static Intake parsed(String text, JsonReading.Read read, Findings findings) {
        JsonNode value = read.value();
        ObjectNode root = TaskRecord.objectIn(value);
        if (root != null) {
            if (!read.flaws().isEmpty()) {
                findings.from(IntakeRules.JSON_SYNTAX, false)
                        .add(Remedy.LOCAL_FIX, "", "The record is not valid JSON: it has " + read.describeFlaws())
                        .inSource(text, read.flaws().get(0).offset());
            }
            return new Intake(text, root, value.isArray(), root);
        }
        if (value.isArray() && value.isEmpty()) {
            unfixable(findings, IntakeRules.EMPTY_RECORD, "The record is an empty list");
        } else if (value.isArray() && value.valueStream().allMatch(JsonNode::isObject)) {
            unfixable(
                            findings,
                            IntakeRules.SEVERAL_RECORDS,
                            "The text holds " + Texts.count(value.size(), "record") + ", not one")
                    .measured(value.size(), 1);
        } else {
            unfixable(
                            findings,
                            IntakeRules.NOT_AN_OBJECT,
                            "The record is " + Json.typeOf(value) + ", not a JSON object")
                    .showingStartOf(text);
        }
        return unread(text);
    }

    private static Defect unreadable(JsonReading.Unreadable broken, Findings findings) {
        String problem = broken.problem();
        return switch (broken.cause()) {
            case NO_JSON -> unfixable(findings, IntakeRules.NOT_AN_OBJECT, "The record is plain text: " + problem);
            case TOO_DEEP -> unfixable(findings, IntakeRules.TOO_DEEP, "The record cannot be read: " + problem);
            case SEVERAL_VALUES ->
                unfixable(findings, IntakeRules.SEVERAL_RECORDS, "The text is not one record: " + problem);
            case CUT_OFF ->
                findings.from(IntakeRules.JSON_SYNTAX, false)
                        .add(Remedy.REGENERATE, "", "The record is cut off: " + problem);
            case AMBIGUOUS ->
                findings.from(IntakeRules.JSON_SYNTAX, false)
                        .add(Remedy.REGENERATE, "", "The record is not valid JSON: " + problem);
        };
    }

    private static Defect unfixable(Findings findings, RuleDefinition rule, String issue) {
        return findings.from(rule, false).add(Remedy.UNFIXABLE, "", issue);
    }

    private static Intake unread(String text) {
        return new Intake(text, null, false, MissingNode.getInstance());
    }
}
