package io.taskgate.validator.rules;

import io.taskgate.model.profile.TaskShape;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

final class TooFewTestCriteria implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of(
                    "too-few-test-criteria", Category.STRUCTURED_ANSWER_FORMAT)
            .finds("Too few test criteria. Blank and repeated ones do not count.")
            .why("A short list covers only the happy path.")
            .example("[\"It works.\"]", "[\"A full bucket allows one burst.\", \"An empty bucket refuses.\", …]")
            .advice("Ask the generator for criteria that cover limits and failures too.")
            .parameter("key", "The part of the answer that holds the criteria")
            .parameter("min_items", "The fewest criteria")
            .forCodingTasks(TooFewTestCriteria::new);

    private final String key;
    private final int minItems;

    private TooFewTestCriteria(RuleSettings settings) {
        key = settings.answerKey();
        minItems = settings.get("min_items").number(0);
    }

    @Override
    public void check(Subject subject, Findings findings) {
        AnswerPart.of(subject.task(), key)
                .filter(part -> TaskShape.FieldType.TEXT_LIST.fits(part.value()))
                .ifPresent(part -> {
                    Set<String> different = new HashSet<>();
                    part.value().forEach(item -> different.add(Texts.fold(item.textValue())));
                    different.remove("");
                    int count = different.size();
                    if (count < minItems) {
                        String noun = count < part.value().size() ? "different item" : "item";
                        findings.add(
                                        Remedy.REGENERATE,
                                        part.path(),
                                        part.label() + " has " + Texts.count(count, noun) + "; it needs " + minItems)
                                .measured(count, minItems);
                    }
                });
    }

    @Override
    public List<String> requirements() {
        return List.of(key + " has at least " + Texts.count(minItems, "different item") + ".");
    }
}
