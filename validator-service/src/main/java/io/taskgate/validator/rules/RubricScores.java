package io.taskgate.validator.rules;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.record.Format;
import io.taskgate.model.record.RubricScore;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;
import java.util.List;

final class RubricScores implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("rubric-scores", Category.PREFERENCE)
            .finds("A score outside 0 to 1, or scores that do not fall from `golden` to `mid` to `poor`.")
            .why("A rubric that does not tell the three apart rewards the wrong answer.")
            .example("golden 0.7, mid 0.8, poor 0.1", "golden 0.9, mid 0.5, poor 0.1")
            .advice("Generate the item again, or score it again.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new RubricScores());

    @Override
    public void check(Subject subject, Findings findings) {
        String better = null;
        for (String track : subject.record().format() == Format.RUBRIC ? RubricScore.TRACKS : List.<String>of()) {
            JsonNode score = scoreOf(subject, track);
            String issue = "The " + track + " score, " + Texts.abbreviate(score.asText(), 20) + ", ";
            if (score.isNumber() && (score.doubleValue() < 0 || score.doubleValue() > 1)) {
                findings.add(Remedy.REGENERATE, "/" + track + "/score", issue + "is not between 0 and 1");
            } else if (score.isNumber()) {
                if (better != null
                        && score.doubleValue() >= scoreOf(subject, better).doubleValue()) {
                    findings.add(
                            Remedy.REGENERATE,
                            "/" + track + "/score",
                            issue + "is not below the " + better + " one, "
                                    + scoreOf(subject, better).asText());
                }
                better = track;
            }
        }
    }

    private static JsonNode scoreOf(Subject subject, String track) {
        return subject.record().root().path(track).path("score");
    }
}
