package io.taskgate.validator.rules;

import io.taskgate.model.coding.ThinkBlock;
import io.taskgate.model.profile.Markup;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;

final class ThinkTags implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("think-tags", Category.COT_STRUCTURE)
            .finds(
                    "Turn 2's reasoning is not exactly one think block. A tag in backticks or quotes is a mention, and does not count.")
            .why("Serving code splits reasoning from answer at these tags.")
            .example("<think><think>1.1. …", "<think>1.1. …</think>")
            .fix("puts one pair of tags around all of the reasoning.")
            .advice("Generate the task again; a tag in mid-sentence may be a word of the text, so repair leaves it.")
            .forCodingTasks(settings -> new ThinkTags(settings.shape().markup()));

    private final Markup markup;

    private ThinkTags(Markup markup) {
        this.markup = markup;
    }

    @Override
    public void check(Subject subject, Findings findings) {
        subject.task().firstAnswer().ifPresent(first -> {
            ThinkBlock think = first.think();
            String path = first.reasoningField().path();
            if (think.strayTag() >= 0) {
                findings.add(Remedy.REGENERATE, path, "Turn 2's reasoning has a think tag in mid-sentence")
                        .showing(think.block(), think.strayTag(), think.block().indexOf('>', think.strayTag()) + 1);
            } else if (think.needsMending()) {
                findings.add(Remedy.LOCAL_FIX, path, "Turn 2's reasoning " + describe(think))
                        .showingStartOf(think.block());
            }
        });
    }

    private String describe(ThinkBlock think) {
        if (think.openTags() == 1 && think.closeTags() == 1) {
            return "does not start with " + markup.openTag() + " and end with " + markup.closeTag();
        }
        return "has " + Texts.count(think.openTags(), markup.openTag() + " tag") + " and "
                + Texts.count(think.closeTags(), markup.closeTag() + " tag") + ", not one of each";
    }
}
