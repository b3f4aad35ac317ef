package io.taskgate.validator.rules;

import io.taskgate.model.record.HarborTask;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Texts;
import io.taskgate.validator.shell.RewardWrites;
import java.util.ArrayList;
import java.util.List;

final class HarborReward implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("harbor-reward", Category.JSON_STRUCTURE)
            .finds(
                    "A Harbor verifier that writes neither `/logs/verifier/reward.txt` nor `reward.json`, or writes a word in place of the number."
                            + " It reads `test.sh` and the files under `tests/` that it names, and cannot tell whether every path reaches the write.")
            .why("Harbor does not score by exit status, so every trial ends in an error.")
            .example(
                    "pytest /tests",
                    "pytest /tests && echo 1 > /logs/verifier/reward.txt || echo 0 > /logs/verifier/reward.txt")
            .advice("Write 0 to the reward file first, and the earned number at the end.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new HarborReward());

    private static final int MOST_HELPERS = 100;

    @Override
    public void check(Subject subject, Findings findings) {
        HarborView view = subject.harbor();
        if (view != null) {
            view.stepFolders().forEach(step -> check(view, step, findings));
        }
    }

    private static void check(HarborView view, String step, Findings findings) {
        String path = step + HarborView.VERIFIER;
        String script = view.task.text(path);
        if (script == null) {
            return;
        }
        RewardWrites own = new RewardWrites(script);
        if (own.wordAt() >= 0) {
            view.report(
                    findings,
                    Remedy.UNFIXABLE,
                    path,
                    own.wordAt(),
                    "this writes a word to reward.txt, which must hold one number");
        } else if (!own.found() && !new RewardWrites(withHelpers(script, view.task, step)).found()) {
            view.report(
                    findings,
                    Remedy.UNFIXABLE,
                    path,
                    script.lastIndexOf('\n', Texts.skipSpaceBack(script, script.length()) - 1) + 1,
                    "the verifier ends without having written /logs/verifier/reward.txt or reward.json");
        }
    }

    /** The script, and the files that it or they name. Pytest finds Python files unnamed. */
    private static String withHelpers(String script, HarborTask task, String step) {
        List<String> unread = new ArrayList<>(task.paths().stream()
                .filter(path -> path.startsWith(step + "tests/") || path.startsWith("tests/"))
                .filter(path -> task.text(path) != null
                        && !path.endsWith(HarborView.VERIFIER)
                        && !path.matches(".*\\.(md|txt|json|csv)"))
                .limit(MOST_HELPERS)
                .toList());
        List<String> texts = new ArrayList<>(List.of(script));
        for (int at = 0; at < texts.size(); at++) {
            String text = texts.get(at);
            List<String> named = unread.stream()
                    .filter(path -> text.contains(path.replaceAll(".*/|\\.py$", ""))
                            || (path.endsWith(".py") && text.contains("pytest")))
                    .toList();
            unread.removeAll(named);
            named.forEach(path -> texts.add(task.text(path)));
        }
        return String.join("\n", texts);
    }
}
