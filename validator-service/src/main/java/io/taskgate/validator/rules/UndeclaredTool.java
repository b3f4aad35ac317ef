package io.taskgate.validator.rules;

import io.taskgate.model.record.Tools;
import io.taskgate.model.report.Remedy;
import io.taskgate.model.text.Names;
import java.util.List;

final class UndeclaredTool implements Rule {
    static final RuleDefinition DEFINITION = RuleDefinition.of("undeclared-tool", Category.TOOL_USE)
            .finds(
                    "A call of a tool that is not among those declared in `tools`, in a bundle's toolset, or as JSON in the system prompt.")
            .why("The model learns to make tools up.")
            .example("tools: get_weather; call: get_wether", "tools: get_weather; call: get_weather")
            .advice("Correct the name, or declare the tool.")
            .neverInPlainChat()
            .forAnyProfile(settings -> new UndeclaredTool());

    @Override
    public void check(Subject subject, Findings findings) {
        List<Tools.Tool> tools = subject.conversation().tools().list();
        for (CheckedCall checked : subject.calls()) {
            String name = checked.call().name();
            if (name != null && checked.tool() == null && !tools.isEmpty()) {
                findings.add(
                        Remedy.REGENERATE,
                        checked.call().path(),
                        checked.label() + " names no declared tool. "
                                + Names.suggest(
                                        name,
                                        tools.stream()
                                                .map(Tools.Tool::name)
                                                .limit(30)
                                                .toList()));
            }
        }
    }

    @Override
    public List<String> requirements() {
        return List.of("Only declared tools are called, with arguments that are valid JSON and fit the tool's schema.");
    }
}
