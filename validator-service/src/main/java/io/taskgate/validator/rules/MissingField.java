package io.taskgate.validator.rules;

import static java.util.stream.Collectors.joining;

import io.taskgate.model.profile.TaskShape;
import io.taskgate.model.record.Field;
import io.taskgate.model.report.Remedy;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

final class MissingField implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("missing-field", Category.JSON_STRUCTURE)
            .finds("A field of the profile's `task.fields` that is absent, null or empty.")
            .why("Datasets are filtered, balanced and traced by these fields.")
            .example("\"summary\": \"\"", "\"summary\": \"A token bucket for a shared serial link.\"")
            .fix("fills in the value that the profile's task.defaults gives.")
            .advice("Have the generator write the field, or give it a value under task.defaults in a profile.")
            .forCodingTasks(settings -> new MissingField(settings.shape()));

    private final TaskShape shape;

    private MissingField(TaskShape shape) {
        this.shape = shape;
    }

    @Override
    public void check(Subject subject, Findings findings) {
        List<Field> missing = subject.task().missingFields();
        if (missing.isEmpty()) {
            return;
        }
        Map<Boolean, List<Field>> byDefault = missing.stream()
                .collect(Collectors.partitioningBy(field -> shape.defaults().containsKey(field.name())));
        byDefault.forEach((hasDefault, fields) -> {
            Remedy remedy = hasDefault ? Remedy.LOCAL_FIX : Remedy.REGENERATE;
            if (fields.size() == 1) {
                Field field = fields.get(0);
                findings.add(
                        remedy,
                        field.path(),
                        "The field " + field.name() + " is " + (field.value().isMissingNode() ? "missing" : "empty"));
            } else if (!fields.isEmpty()) {
                findings.add(
                        remedy,
                        "",
                        "These fields are missing or empty: "
                                + fields.stream().map(Field::name).collect(joining(", ")));
            }
        });
    }
}
