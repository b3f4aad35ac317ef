package io.taskgate.validator.rules;

import io.taskgate.model.coding.CodingTurn;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Line;
import io.taskgate.model.text.PhraseMatcher;
import io.taskgate.model.text.Texts;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

final class TemplateEcho implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("template-echo", Category.FOLLOWUP_QUALITY)
            .finds("A follow-up turn that repeats the generator's instructions where it should have followed them.")
            .why("The model would learn to answer with a prompt template.")
            .example(
                    "(Write the first technical response here, minimum 100 characters)",
                    "The bucket refills lazily, on each call.")
            .advice("Have a model write the follow-ups again, and keep sample text out of the generator's template.")
            .parameter("phrases", "Pieces of the template, matched in any case and spacing")
            .parameter("patterns", "Regular expressions for other instructions; fenced code is not searched")
            .forCodingTasks(TemplateEcho::new);

    private final PhraseMatcher phrases;
    private final PatternSearch patterns;

    private TemplateEcho(RuleSettings settings) {
        phrases = new PhraseMatcher(settings.get("phrases").texts());
        patterns = new PatternSearch(settings.patterns(0));
    }

    @Override
    public void check(Subject subject, Findings findings) {
        for (CodingTurn turn : subject.task().followUps()) {
            String body = turn.text().body();
            List<PhraseMatcher.Match> echoed = phrases.findAll(body);
            Optional<PhraseMatcher.Match> first = echoed.isEmpty() ? findPattern(body) : Optional.of(echoed.get(0));
            first.ifPresent(echo -> findings.add(
                            Remedy.REGENERATE_FOLLOW_UPS,
                            turn.content().path(),
                            turn.turn().label() + " echoes the prompt template")
                    .showing(body, echo.start(), echo.end()));
        }
    }

    private Optional<PhraseMatcher.Match> findPattern(String body) {
        return patterns.find(withoutCode(body))
                .map(match -> new PhraseMatcher.Match(match.group(), match.start(), match.end()));
    }

    private static String withoutCode(String body) {
        if (!Texts.hasAny(body, "`~")) {
            return body;
        }
        char[] prose = body.toCharArray();
        Line.split(body).stream()
                .filter(line -> line.kind() != Line.Kind.PROSE)
                .forEach(line -> Arrays.fill(prose, line.start(), line.end(), 'x'));
        return new String(prose);
    }

    @Override
    public List<String> requirements() {
        return List.of("No turn repeats these instructions, or has an instruction in brackets in place of content.");
    }
}
