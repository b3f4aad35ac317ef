package io.taskgate.validator.rules;

import io.taskgate.model.report.Remedy;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

final class HarborDockerfile implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("harbor-dockerfile", Category.JSON_STRUCTURE)
            .finds(
                    "A Harbor task's `environment/Dockerfile` that does not start with `FROM`. It warns of a plain `COPY` of a file that"
                            + " `environment/` lacks. The image is never built.")
            .why("The environment cannot be built.")
            .example("COPY tests/data.csv /app/", "COPY data.csv /app/, with environment/data.csv")
            .advice("Correct the Dockerfile. It can copy only what lies under environment/.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new HarborDockerfile());

    private static final int MOST_COPIES = 200;
    private static final String FOLDER = "environment/";
    private static final String PATH = FOLDER + "Dockerfile";
    private static final Pattern FIRST = Pattern.compile("^\uFEFF?\\h*+(?!#)(\\S++)", Pattern.MULTILINE);
    private static final Pattern COPY = Pattern.compile("^COPY\\h++(?:\\./)?+(\\w[\\w./-]*+)\\h", Pattern.MULTILINE);

    @Override
    public void check(Subject subject, Findings findings) {
        HarborView view = subject.harbor();
        String text = view == null ? null : view.task.text(PATH);
        if (view == null || text == null) {
            return;
        }
        Matcher first = FIRST.matcher(text);
        boolean any = first.find();
        if (!any || !first.group(1).matches("(?i)FROM|ARG")) {
            view.report(findings, Remedy.UNFIXABLE, PATH, any ? first.start() : 0, "a Dockerfile must start with FROM");
        }
        // Compose may build from another folder, and a here-document may hold any text.
        if (!view.task.has(FOLDER + "docker-compose.yaml") && !text.contains("<<")) {
            COPY.matcher(text).results().limit(MOST_COPIES).forEach(copy -> {
                String source = FOLDER + copy.group(1).replaceFirst("/\\.?$", "");
                if (!view.task.has(source) && !view.task.hasAnyIn(source + "/")) {
                    view.report(
                            findings, Remedy.WARNING, PATH, copy.start(), "it copies " + source + ", which is missing");
                }
            });
        }
    }
}
