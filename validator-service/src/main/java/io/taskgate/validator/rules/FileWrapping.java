package io.taskgate.validator.rules;

import io.taskgate.model.Framing;
import io.taskgate.model.report.Remedy;

final class FileWrapping implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("file-wrapping", Category.JSON_STRUCTURE)
            .finds(
                    "A `.json` file that is not an array of exactly one task. A line of JSON Lines or a message may be the bare object.")
            .why("Tools that load these files read the first element of an array, and miss anything else.")
            .example("{\"training_data_id\": \"TD-1\", …}", "[{\"training_data_id\": \"TD-1\", …}]")
            .fix("takes each task as a record of its own, unchanged.")
            .advice("Save each task as an array of one, or use JSON Lines.")
            .forCodingTasks(settings -> new FileWrapping());

    @Override
    public void check(Subject subject, Findings findings) {
        if (subject.framing() == Framing.PART_OF_JSON_FILE) {
            findings.add(Remedy.LOCAL_FIX, "", "The file holds several records, not an array of exactly one task");
        } else if (subject.framing() == Framing.WHOLE_JSON_FILE && !subject.inArray()) {
            findings.add(Remedy.LOCAL_FIX, "", "The file holds a bare object, not an array of exactly one task");
        }
    }
}
