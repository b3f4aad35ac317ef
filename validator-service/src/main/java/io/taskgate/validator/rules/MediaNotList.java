package io.taskgate.validator.rules;

import io.taskgate.model.record.Edits;
import io.taskgate.model.record.Field;
import io.taskgate.model.report.Remedy;

final class MediaNotList implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("media-not-list", Category.MEDIA)
            .finds("One path in `images`, `videos` or `audios` where a list belongs.")
            .why("A loader takes each character of the path for a file.")
            .example("\"images\": \"wren.jpg\"", "\"images\": [\"wren.jpg\"]")
            .fix("puts the path in a list.")
            .advice("Write the column as a list.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new MediaNotList());

    @Override
    public void check(Subject subject, Findings findings) {
        for (Field field : Edits.loneMedia(subject.conversation())) {
            findings.add(Remedy.LOCAL_FIX, field.path(), field.name() + " is one path, not a list")
                    .showingStartOf(field.text());
        }
    }
}
