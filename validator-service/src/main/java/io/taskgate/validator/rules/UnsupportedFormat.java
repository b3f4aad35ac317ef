package io.taskgate.validator.rules;

import io.taskgate.model.json.Json;
import io.taskgate.model.record.Field;
import io.taskgate.model.record.Format;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;
import java.util.List;
import java.util.stream.Stream;

final class UnsupportedFormat implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("unsupported-format", Category.TRAINER_REQUIREMENTS)
            .finds("A sound record in a format, or under column names, that the profile's trainer does not read.")
            .why("The trainer refuses the file.")
            .example("for OpenAI: {\"instruction\": …}", "for OpenAI: {\"messages\": […]}")
            .advice("Use `taskgate convert` to write a format that the trainer reads.")
            .parameter("formats", "The formats that the trainer reads")
            .parameter("columns", "If given, the only columns that it takes a conversation from")
            .forAnyProfile(UnsupportedFormat::new);

    private final List<String> formats;
    private final List<String> columns;

    private UnsupportedFormat(RuleSettings settings) {
        List<String> known = Stream.of(Format.values()).map(Format::code).toList();
        formats = settings.get("formats").items().stream()
                .map(format -> format.oneOf(known))
                .toList();
        columns = settings.get("columns").texts();
    }

    @Override
    public void check(Subject subject, Findings findings) {
        Format format = subject.record().format();
        if (format != Format.UNKNOWN && !formats.contains(format.code())) {
            findings.add(
                    Remedy.UNFIXABLE,
                    "",
                    "The record's format is " + format.code() + "; the trainer reads " + String.join(", ", formats));
            return;
        }
        for (Field column :
                columns.isEmpty() ? List.<Field>of() : subject.conversation().columns()) {
            if (!columns.contains(column.key())
                    && !Json.isEmpty(column.value())
                    && !column.name().equals("messages")) {
                findings.add(
                        Remedy.UNFIXABLE,
                        column.path(),
                        "The trainer does not read the column " + Texts.quote(column.key()));
            }
        }
    }
}
