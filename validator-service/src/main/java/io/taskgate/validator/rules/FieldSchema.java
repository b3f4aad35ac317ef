package io.taskgate.validator.rules;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.Limits;
import io.taskgate.model.json.Json;
import io.taskgate.model.json.JsonReading;
import io.taskgate.model.profile.Setting;
import io.taskgate.model.report.Remedy;
import io.taskgate.validator.schema.SchemaCheck;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

final class FieldSchema implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("field-schema", Category.CUSTOM_CHECKS)
            .finds(
                    "A field that breaks a JSON Schema given in the profile. Where the schema wants an object or an array, text is parsed as JSON first.")
            .why("A model learns an output form only when every example keeps to it.")
            .example("answer: {\"mood\": \"meh\"}", "answer: {\"mood\": \"neutral\"}")
            .advice("Generate the field again, or correct the profile.")
            .parameter("checks", "A list of `field` and `schema`. " + FieldSelector.HELP)
            .forAnyProfile(FieldSchema::new);

    private record Check(FieldSelector field, JsonNode schema, SchemaCheck compiled) {}

    private final List<Check> checks = new ArrayList<>();

    private FieldSchema(RuleSettings settings) {
        for (Setting check : settings.get("checks").items()) {
            Setting written = check.allowOnly(List.of("field", "schema"), "key").get("schema");
            JsonNode schema = written.toTypedJson();
            List<String> unchecked = schema.isObject()
                    ? SchemaCheck.of(schema).check(Json.object()).unchecked()
                    : List.of("must be a map");
            if (!unchecked.isEmpty()) {
                throw written.problem("the schema " + unchecked.get(0));
            }
            checks.add(new Check(FieldSelector.of(check), schema, SchemaCheck.of(schema)));
        }
    }

    @Override
    public void check(Subject subject, Findings findings) {
        for (Check check : checks) {
            for (FieldSelector.Selected selected : check.field().in(subject.record())) {
                String problem = problem(check, selected.value());
                if (problem != null) {
                    findings.add(Remedy.REGENERATE, selected.path(), selected.label() + " " + problem)
                            .showingStartOf(selected.text());
                }
            }
        }
    }

    private static @Nullable String problem(Check check, JsonNode found) {
        JsonNode value = found;
        if (value.isMissingNode()) {
            return "is missing";
        }
        if (value.isTextual()
                && (check.schema().path("type").asText().matches("object|array")
                        || check.schema().has("properties"))) {
            if (!(Json.read(value.textValue(), Limits.DEFAULT.nestingDepth()) instanceof JsonReading.Read read)
                    || !read.flaws().isEmpty()) {
                return "is not valid JSON";
            }
            value = read.value();
        }
        SchemaCheck.Result result = check.compiled().check(value);
        if (!result.unchecked().isEmpty()) {
            return "cannot be checked: the profile's schema "
                    + result.unchecked().get(0);
        }
        return result.violations().isEmpty()
                ? null
                : "breaks the profile's schema: " + String.join("; ", result.violations());
    }

    @Override
    public List<String> requirements() {
        return checks.stream()
                .map(check -> "The field " + check.field().spelling() + " fits this JSON Schema: "
                        + Json.write(check.schema()))
                .toList();
    }
}
