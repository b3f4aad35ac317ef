package io.taskgate.validator.rules;

import static java.util.Objects.requireNonNull;

import io.taskgate.model.report.Remedy;
import io.taskgate.validator.shell.ShellFault;
import io.taskgate.validator.shell.ShellParser;
import java.util.List;
import java.util.regex.Pattern;

final class HarborShell implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("harbor-shell", Category.JSON_STRUCTURE)
            .finds(
                    "A script of a Harbor task that Bash cannot parse, or that has Windows line endings. Scripts are read and never run."
                            + " Under `environment/` it only warns, since a broken script may be the thing to mend.")
            .why("The verifier or the solution stops there, whatever the agent did.")
            .example("if [ -f out ]; then echo 1", "if [ -f out ]; then echo 1; fi")
            .advice("Correct the script. ShellCheck finds more than its syntax.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new HarborShell());

    private static final Pattern OTHER_LANGUAGE = Pattern.compile("#!(?![^\\n]*\\b(ba|da|a)?sh\\b)");
    private static final Pattern ENTRY_POINT = Pattern.compile("(steps/[^/]+/)?(tests/test|solution/solve)\\.sh");

    @Override
    public void check(Subject subject, Findings findings) {
        HarborView view = subject.harbor();
        for (String path : view == null ? List.<String>of() : view.task.paths()) {
            String script = requireNonNull(view).task.text(path);
            if (path.endsWith(".sh")
                    && script != null
                    && !OTHER_LANGUAGE.matcher(script).lookingAt()) {
                check(view, path, script, findings);
            }
        }
    }

    private static void check(HarborView view, String path, String script, Findings findings) {
        Remedy remedy = path.matches("(steps/[^/]+/)?(tests|solution)/.*") ? Remedy.UNFIXABLE : Remedy.WARNING;
        if (script.startsWith("\uFEFF")) {
            view.report(findings, remedy, path, 0, "it starts with a byte-order mark; save it as plain UTF-8");
        } else if (script.indexOf("\r\n") >= 0 && script.indexOf("\r\n") + 1 == script.indexOf('\n')) {
            view.report(
                    findings, remedy, path, 0, "it has Windows line endings, which Bash reads as part of each command");
        } else if (ENTRY_POINT.matcher(path).matches()
                && script.lines()
                        .allMatch(line -> line.isBlank() || line.strip().startsWith("#"))) {
            // A verifier with no command writes no reward, and is reported for that.
            if (path.endsWith(HarborView.SOLUTION)) {
                view.report(findings, remedy, path, 0, "it has no command");
            }
        } else {
            try {
                ShellParser.check(script);
            } catch (ShellFault fault) {
                view.report(findings, remedy, path, fault.offset(), fault.problem());
            }
        }
    }
}
