package io.taskgate.validator.rules;

import io.taskgate.model.record.HarborTask;
import io.taskgate.model.report.Remedy;
import org.tomlj.TomlTable;

final class HarborFiles implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("harbor-files", Category.JSON_STRUCTURE)
            .finds(
                    "A Harbor task that lacks `task.toml`, `instruction.md`, `tests/test.sh` or an environment, or has a `solution/` with no"
                            + " `solve.sh`; the same for each step of a multi-step task. Also a path that leads out of the task's folder.")
            .why("Harbor cannot load or run it.")
            .example("tests/run.sh", "tests/test.sh")
            .advice("Add the file as UTF-8 text, under exactly that name.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new HarborFiles());

    @Override
    public void check(Subject subject, Findings findings) {
        HarborView view = subject.harbor();
        if (view == null) {
            return;
        }
        HarborTask task = view.task;
        task.flaws().forEach(flaw -> findings.add(Remedy.UNFIXABLE, flaw.path(), flaw.issue()));
        if (!task.root().path(HarborTask.FILES).isObject()) {
            return;
        }
        require(task, HarborTask.CONFIG, findings);
        for (String step : view.stepFolders()) {
            require(task, step + HarborTask.INSTRUCTION, findings);
            require(task, step + HarborView.VERIFIER, findings);
            if (task.hasAnyIn(step + "solution/")) {
                require(task, step + HarborView.SOLUTION, findings);
            }
        }
        TomlTable config = view.soundConfig();
        boolean mayNameImage = config == null
                || (config.get("environment") instanceof TomlTable table && table.contains("docker_image"));
        if (!mayNameImage && !task.hasAnyIn("environment/")) {
            findings.add(
                    Remedy.UNFIXABLE,
                    HarborTask.pointer("environment/Dockerfile"),
                    "environment/ has no Dockerfile or other file, and task.toml names no docker_image");
        }
    }

    private static void require(HarborTask task, String path, Findings findings) {
        if (!task.has(path)) {
            String twin = task.paths().stream()
                    .filter(path::equalsIgnoreCase)
                    .findFirst()
                    .map(other -> "; there is " + other)
                    .orElse("");
            findings.add(Remedy.UNFIXABLE, HarborTask.pointer(path), path + " is missing" + twin);
        } else if (task.text(path) == null && task.bytes(path) != null) {
            findings.add(Remedy.UNFIXABLE, HarborTask.pointer(path), path + " is not UTF-8 text");
        }
    }
}
