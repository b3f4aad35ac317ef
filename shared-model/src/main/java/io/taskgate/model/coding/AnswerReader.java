package io.taskgate.model.coding;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.coding.StructuredAnswer.Parsed;
import io.taskgate.model.coding.StructuredAnswer.Unreadable;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import io.taskgate.model.profile.TaskShape;
import io.taskgate.model.record.Field;
import io.taskgate.model.record.TaskRecord;
import io.taskgate.model.text.Names;
import io.taskgate.model.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the first answer from any form that holds it whole: JSON, faulty JSON, an object, or Markdown. */
final class AnswerReader {
    private static final Pattern FENCE_OR_COMMENT = Pattern.compile("(?:`{3,}|~{3,})\\w*|(?m:^\\h*//.*)|/\\*[^*]*\\*/");

    private AnswerReader() {}

    static StructuredAnswer fromObject(ObjectNode object, TaskShape shape) {
        ObjectNode parts = object.deepCopy();
        respell(parts, shape);
        return mended(parts, "is an object, not a string that holds one");
    }

    static StructuredAnswer fromText(String text, TaskShape shape, int maxDepth) {
        if (Texts.isBlank(text)) {
            return new StructuredAnswer.Absent();
        }
        if (ThinkBlock.opens(text, shape.markup())
                && !ThinkBlock.parse(text, shape.markup()).inner().isEmpty()) {
            return new Unreadable("starts with a block of reasoning");
        }
        JsonReading json = Json.read(text, maxDepth);
        if (json instanceof JsonReading.Read read) {
            ObjectNode parts = TaskRecord.objectIn(read.value());
            if (parts != null && (read.flaws().isEmpty() || hasAnyPart(parts, shape))) {
                return fromJson(text, read, parts, shape);
            }
            if (read.flaws().isEmpty()) {
                return new Unreadable("holds " + Json.typeOf(read.value()) + ", not a JSON object");
            }
        }
        if (json instanceof JsonReading.Unreadable broken
                && hasAnyPart(broken.salvage(), shape)
                && !MarkdownAnswer.hasHeadings(text, shape)) {
            return new Unreadable("is not readable JSON: " + broken.problem());
        }
        try {
            return mended(MarkdownAnswer.read(text, shape), "is Markdown, not a JSON object");
        } catch (NotReadable problem) {
            return new Unreadable(problem.problem);
        }
    }

    private static StructuredAnswer fromJson(String text, JsonReading.Read read, ObjectNode parts, TaskShape shape) {
        for (String beside :
                List.of(text.substring(0, Math.max(0, text.indexOf('{'))), text.substring(text.lastIndexOf('}') + 1))) {
            String words = Texts.strip(FENCE_OR_COMMENT.matcher(beside).replaceAll(""));
            if (!Names.normalise(words).isEmpty() && !shape.isChatter(words)) {
                return new Unreadable("has text beside its JSON that may be part of it: " + Texts.quote(words));
            }
        }
        boolean misspelt = respell(parts, shape);
        if (!read.flaws().isEmpty()) {
            return mended(parts, "is JSON with " + read.describeFlaws());
        }
        if (read.value().isArray()) {
            return mended(parts, "is wrapped in a list");
        }
        return misspelt ? mended(parts, "has keys misspelt in case or separators") : new Parsed(parts, text, null);
    }

    private static Parsed mended(ObjectNode parts, String flaw) {
        return new Parsed(parts, Json.writeIndented(parts), flaw);
    }

    private static boolean hasAnyPart(JsonNode value, TaskShape shape) {
        return shape.answer().keySet().stream()
                .anyMatch(key -> !Field.valueIn(value, key).isMissingNode());
    }

    private static boolean respell(ObjectNode parts, TaskShape shape) {
        boolean changed = respell(parts, shape.answer().keySet());
        for (TaskShape.AnswerPart part : shape.answer().values()) {
            if (part.kind() == TaskShape.PartKind.REQUIREMENTS) {
                for (JsonNode requirement : parts.path(part.key())) {
                    changed |= respell(requirement, shape.requirementLabels().keySet());
                }
            }
        }
        return changed;
    }

    private static boolean respell(JsonNode object, Set<String> names) {
        List<Field> misspelt = new ArrayList<>(0);
        for (String name : names) {
            Field field = object.has(name) ? null : Field.find(object, "", name);
            if (field != null && field.isMisspelt()) {
                misspelt.add(field);
            }
        }
        misspelt.forEach(Field::respell);
        return !misspelt.isEmpty();
    }
}
