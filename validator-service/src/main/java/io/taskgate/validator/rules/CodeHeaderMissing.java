package io.taskgate.validator.rules;

import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;
import java.util.List;

final class CodeHeaderMissing implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("code-header-missing", Category.STRUCTURED_ANSWER_FORMAT)
            .finds("Code with no header line of the kind that a team asks for. No built-in profile turns this on.")
            .why("A convention that only some examples keep is learnt as optional.")
            .example("import time", "# SPDX-License-Identifier: Apache-2.0")
            .advice("Ask the generator to start the code with the header.")
            .parameter("key", "The part of the answer that holds the code")
            .parameter("text", "What the header line must contain")
            .parameter("within_lines", "How near the top it must be; 10 unless given")
            .forCodingTasks(CodeHeaderMissing::new);

    private final String key;
    private final String header;
    private final int withinLines;

    private CodeHeaderMissing(RuleSettings settings) {
        key = settings.answerKey();
        header = settings.get("text").text();
        withinLines = settings.get("within_lines").numberOr(1, 10);
    }

    @Override
    public void check(Subject subject, Findings findings) {
        AnswerPart.text(subject.task(), key).ifPresent(part -> {
            String code = Texts.strip(part.value().textValue());
            if (code.lines().limit(withinLines).noneMatch(line -> line.contains(header))) {
                findings.add(
                                Remedy.REGENERATE,
                                part.path(),
                                part.label() + " has no line with " + Texts.quote(header) + " in its first "
                                        + Texts.count(withinLines, "line"))
                        .showingStartOf(code);
            }
        });
    }

    @Override
    public List<String> requirements() {
        return List.of(key + " starts with a comment line that contains: " + header);
    }
}
