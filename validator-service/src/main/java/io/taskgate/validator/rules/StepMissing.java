package io.taskgate.validator.rules;

import io.taskgate.model.profile.Setting;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.LineCursor;
import io.taskgate.model.text.Texts;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

final class StepMissing implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("step-missing", Category.COT_STRUCTURE)
            .finds(
                    "A numbered element that no line of turn 2's reasoning starts with, in any Markdown dress (`**1.1.**`, `### 1.1`, `- 1.1:`).")
            .why("The numbered outline is the method that the model is being taught.")
            .example("6.1. … 6.3. …", "6.1. … 6.2. … 6.3. …")
            .advice(
                    "Generate the task again. If it came from a chat window, copy the raw text: rendering drops list numbers.")
            .parameter("steps", "The elements, each a number such as `4.2` or a range such as `2.1-2.5`")
            .forCodingTasks(StepMissing::new);

    private static final Pattern RANGE = Pattern.compile("(\\d{1,3})\\.(\\d{1,3})(?:\\s*[-–]\\s*\\1\\.(\\d{1,3}))?");
    private static final String DRESS = "[\\h#*_>+•`(\\[\\\\-]*+";
    private static final Pattern STEP = Pattern.compile(DRESS + "(?:\\d{1,3}[.)]\\h" + DRESS
            + ")?(?:(?i:step)\\h+)?(\\d{1,3})\\\\?\\.(\\d{1,3})(?![\\p{Alnum}%]|\\\\?[.,]\\d)");

    private final Set<String> steps = new LinkedHashSet<>();

    private StepMissing(RuleSettings settings) {
        for (Setting item : settings.get("steps").items()) {
            Matcher range = RANGE.matcher(item.text());
            if (!range.matches()) {
                throw item.problem(Texts.quote(item.text()) + " is not a step such as 4.2 or a range such as 2.1-2.5");
            }
            int first = Integer.parseInt(range.group(2));
            int last = range.group(3) == null ? first : Integer.parseInt(range.group(3));
            IntStream.rangeClosed(first, last).forEach(minor -> steps.add(range.group(1) + "." + minor));
        }
    }

    @Override
    public void check(Subject subject, Findings findings) {
        subject.task()
                .firstAnswer()
                .filter(first -> !first.think().inner().isEmpty())
                .ifPresent(first -> {
                    Set<String> missing = new LinkedHashSet<>(steps);
                    String text = first.think().inner();
                    for (LineCursor line = new LineCursor(text); line.next(); ) {
                        if (line.wordsStart() < line.end()) {
                            missing.remove(stepAt(text, line.start(), line.end()));
                        }
                    }
                    if (!missing.isEmpty()) {
                        findings.add(
                                        Remedy.REGENERATE,
                                        first.reasoningField().path(),
                                        "Turn 2's reasoning lacks " + (missing.size() == 1 ? "step " : "steps ")
                                                + String.join(", ", missing))
                                .measured(steps.size() - missing.size(), steps.size());
                    }
                });
    }

    /** The number that a line starts with, or an empty string. Most are as plain as {@code 4.2.}, and need no pattern. */
    private static String stepAt(String text, int start, int end) {
        if (text.startsWith(". ", start + 3)
                && isDigit(text, start)
                && text.charAt(start + 1) == '.'
                && isDigit(text, start + 2)) {
            return text.substring(start, start + 3);
        }
        Matcher step = STEP.matcher(text).region(start, end);
        return step.lookingAt() ? step.group(1) + "." + step.group(2) : "";
    }

    private static boolean isDigit(String text, int at) {
        return text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }

    @Override
    public List<String> requirements() {
        return List.of(
                "The reasoning of turn 2 has each of these numbered elements at the start of a line, with real analysis under it: "
                        + String.join(", ", steps) + ".");
    }
}
