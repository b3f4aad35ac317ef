package io.taskgate.deployment;

import io.taskgate.service.process.Program;
import java.util.List;
import java.util.regex.Pattern;

/** The variables that the services read, from the generated reference. */
final class KnownSettings {
    private static final Pattern ROW = Pattern.compile("(?m)^\\| `(\\w+)`");
    private static final List<String> READ_BY_OTHERS = List.of("Compose", "The launcher", "The command");

    private KnownSettings() {}

    static List<String> all() {
        return Pattern.compile("\n## ")
                .splitAsStream(Manifests.text(Program.ROOT.resolve("docs/settings.md")))
                .filter(section -> READ_BY_OTHERS.stream().noneMatch(section::startsWith))
                .flatMap(section -> ROW.matcher(section).results())
                .map(row -> row.group(1))
                .toList();
    }
}
