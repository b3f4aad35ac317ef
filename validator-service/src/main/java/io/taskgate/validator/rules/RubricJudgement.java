package io.taskgate.validator.rules;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.record.Format;
import io.taskgate.model.record.RubricScore;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

final class RubricJudgement implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("rubric-judgement", Category.PREFERENCE)
            .finds(
                    "A rubric item's answer with a `judged_hash`, as Taskgate writes it, whose `judgements` are not one for each criterion or"
                            + " do not add up to its `score`, or whose text, query or criteria have changed since it was judged.")
            .why("The score would claim a judgement that nobody made.")
            .example("weights 3 and 1, the first passed, score 0.9", "the same, score 0.75")
            .advice(
                    "Generate the item again. To keep an edit, score it yourself and take out judged_hash, judgements and score_source.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new RubricJudgement());

    private static final double ROUNDING = 0.0001;

    @Override
    public void check(Subject subject, Findings findings) {
        JsonNode item = subject.record().root();
        for (String track : subject.record().format() == Format.RUBRIC ? RubricScore.TRACKS : List.<String>of()) {
            String problem = item.path(track).has("judged_hash") ? problemWith(item, track) : null;
            if (problem != null) {
                findings.add(Remedy.UNFIXABLE, "/" + track + "/score", "The " + track + " score " + problem);
            }
        }
    }

    private static @Nullable String problemWith(JsonNode item, String track) {
        JsonNode answer = item.path(track);
        if (!answer.path("judged_hash").asText().equals(RubricScore.judgedHash(item, track))) {
            return "was given before the answer, the query or the criteria were changed";
        }
        List<JsonNode> criteria = RubricScore.criteria(item);
        List<JsonNode> judgements = answer.path("judgements")
                .valueStream()
                .filter(each -> each.path("passed").isBoolean())
                .toList();
        if (!ids(judgements.stream()).equals(ids(criteria.stream()))) {
            return "does not rest on one judgement for each criterion";
        }
        double earned = RubricScore.of(
                criteria,
                Set.copyOf(ids(
                        judgements.stream().filter(each -> each.path("passed").booleanValue()))));
        JsonNode stated = answer.path("score");
        return stated.isNumber() && Math.abs(stated.doubleValue() - earned) > ROUNDING
                ? "is " + Texts.abbreviate(stated.asText(), 20) + ", but its judgements add up to " + earned
                : null;
    }

    private static List<String> ids(Stream<JsonNode> entries) {
        return entries.map(entry -> entry.path("id").asText()).sorted().toList();
    }
}
