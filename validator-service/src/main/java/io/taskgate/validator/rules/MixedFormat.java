package io.taskgate.validator.rules;

import io.taskgate.model.record.Format;
import io.taskgate.model.report.Remedy;

final class MixedFormat implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("mixed-format", Category.JSON_STRUCTURE)
            .finds("A record in another format than the first valid record of its file.")
            .why("A loader takes one format for the whole file, and fails on the other rows or skips them.")
            .example(
                    "{\"messages\": […]}⏎{\"prompt\": \"Hi\", \"completion\": \"Hello\"}",
                    "{\"messages\": […]}⏎{\"messages\": […]}")
            .advice("Give the file one format; `taskgate convert` reads each record in its own.")
            .forAnyProfile(settings -> new MixedFormat());

    @Override
    public void check(Subject subject, Findings findings) {
        String ofFile = subject.record().context().fileFormat();
        Format own = subject.record().format();
        // A first task that lacks its id reads as ShareGPT, and must not condemn the tasks behind it.
        boolean kin = own == Format.CODING_TASK && Format.SHAREGPT.code().equals(ofFile);
        if (ofFile != null && own != Format.UNKNOWN && !own.code().equals(ofFile) && !kin) {
            findings.add(
                    Remedy.UNFIXABLE, "", "The record's format is " + own.code() + ", but its file's is " + ofFile);
        }
    }
}
