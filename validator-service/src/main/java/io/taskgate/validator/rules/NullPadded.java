package io.taskgate.validator.rules;

import static java.util.stream.Collectors.joining;

import io.taskgate.model.record.NullPadding;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;

final class NullPadded implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("null-padding", Category.TOOL_USE)
            .finds("Nulls in a tool's schema, or for arguments that the tool does not have or that cannot be null.")
            .why("Arrow gives every row the keys of all the others, and the model then learns to write them.")
            .example("{\"level\": 3, \"port\": null}", "{\"level\": 3}")
            .fix("takes the padded keys out.")
            .advice("Keep tools and arguments as JSON text in Arrow and Parquet.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new NullPadded());

    @Override
    public void check(Subject subject, Findings findings) {
        for (NullPadding.Padded padded : NullPadding.in(subject.conversation())) {
            String keys = padded.nulls().stream()
                    .map(NullPadding.Padding::key)
                    .distinct()
                    .limit(5)
                    .map(Texts::quote)
                    .collect(joining(", "));
            findings.add(Remedy.LOCAL_FIX, padded.slot().path(), padded.what() + " padded with null for " + keys);
        }
    }
}
