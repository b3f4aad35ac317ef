package io.taskgate.validator.rules;

import io.taskgate.model.report.Remedy;
import java.util.List;
import java.util.regex.Pattern;

final class DiagramMissing implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("diagram-missing", Category.STRUCTURED_ANSWER_FORMAT)
            .warning()
            .finds("An architecture with no Mermaid diagram.")
            .why("A diagram shows how the parts fit more exactly than prose does.")
            .example("The sender talks to the limiter.", "graph TD; Sender --> Limiter")
            .advice("Ask the generator for a Mermaid diagram.")
            .parameter("key", "The part of the answer that should hold the diagram")
            .parameter("pattern", "A regular expression that finds a diagram; `^` and `$` match at each line")
            .forCodingTasks(DiagramMissing::new);

    private final String key;
    private final Pattern diagram;

    private DiagramMissing(RuleSettings settings) {
        key = settings.answerKey();
        diagram = settings.get("pattern").pattern(Pattern.MULTILINE);
    }

    @Override
    public void check(Subject subject, Findings findings) {
        AnswerPart.text(subject.task(), key)
                .filter(part -> !diagram.matcher(part.value().textValue()).find())
                .ifPresent(
                        part -> findings.add(Remedy.REGENERATE, part.path(), part.label() + " has no Mermaid diagram")
                                .showingStartOf(part.value().textValue()));
    }

    @Override
    public List<String> requirements() {
        return List.of(key + " holds a Mermaid diagram in a ```mermaid fence.");
    }
}
