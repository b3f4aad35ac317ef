package io.taskgate.cli;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the manual to the commands and flags that {@code --help} gives. */
class FlagsTest {
    private static final String FLAG = "(--[a-z][a-z-]*)";
    private static final String COMMAND = "((?:brief |resources )?[a-z]+)";
    private static final Map<String, Set<String>> FLAGS = new HashMap<>();

    @BeforeAll
    static void readHelp() {
        readHelp("");
    }

    private static void readHelp(String command) {
        String[] help = Run.of((Object[]) (command + " --help").strip().split(" ", -1))
                .out()
                .split("\nCommands:\n", 2);
        if (help.length == 2) {
            Manual.find("(?m)^  ([a-z]+) ", help[1]).forEach(name -> readHelp((command + " " + name).strip()));
        } else {
            String names = String.join(" ", Manual.find("(?m)^  (?:-\\w,|   ) (--[a-z-]+(?:, --[a-z-]+)*)", help[0]));
            FLAGS.put(command, flagsIn(names));
        }
    }

    @Test
    void theCommandsPageListsEachCommandWithExactlyItsFlags() throws IOException {
        Map<String, Set<String>> listed = new HashMap<>();
        for (String row : Files.readAllLines(Manual.ROOT.resolve("docs/commands.md"))) {
            Manual.find("^\\| `" + COMMAND + "[ `]", row).forEach(command -> listed.put(command, flagsIn(row)));
        }

        assertThat(listed.keySet()).contains("validate").containsExactlyInAnyOrderElementsOf(FLAGS.keySet());
        assertThat(listed)
                .allSatisfy((command, flags) ->
                        assertThat(flags).as(command).containsExactlyInAnyOrderElementsOf(FLAGS.get(command)));
    }

    @ParameterizedTest
    @MethodSource("io.taskgate.cli.Manual#pages")
    void everyCommandLineUsesOnlyFlagsThatItsCommandHas(Path page) throws IOException {
        List<String> lines = Manual.find("(?m)(?:^|`|\\./)taskgate ([a-z][^`#|\n]*)", Files.readString(page));

        assertThat(lines).allSatisfy(line -> {
            String command = Manual.find("^" + COMMAND, line).get(0);
            assertThat(FLAGS).containsKey(command);
            assertThat(flagsIn(line)).isSubsetOf(FLAGS.get(command));
        });
    }

    @Test
    void aMisspeltCommandIsNamedWithTheNearestOne() {
        Run run = Run.of("validte", "a.json");

        assertThat(run.status()).isEqualTo(ExitStatus.CANNOT_RUN);
        assertThat(run.err()).contains("There is no command \"validte\".", "Did you mean validate?");
    }

    private static Set<String> flagsIn(String text) {
        return Manual.find(FLAG, text.replaceAll("]\\([^)]*\\)", "")).stream()
                .filter(flag -> !flag.equals("--help") && !flag.equals("--version"))
                .collect(toSet());
    }
}
