package io.taskgate.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.taskgate.service.process.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The commands in README.md, each with the output that is shown for it. */
final class Readme {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```$");

    /** In {@code shown}, a line that is only an ellipsis stands for any lines. */
    record Step(String command, String shown) {
        Step {
            command = command.replaceFirst("\\s+#.*", "");
        }

        void assertShownIn(String output) {
            assertThat(shown).as("what the README shows for %s", command).isNotBlank();
            List<String> lines = output.lines().toList();
            for (String passage : shown.split("(?m)^…\n", -1)) {
                int length = (int) passage.lines().count();
                String wanted = unindented(passage.lines().toList());
                assertThat(IntStream.rangeClosed(0, lines.size() - length))
                        .withFailMessage("The README shows%n%s%nbut %s printed%n%s", passage, command, output)
                        .anyMatch(first ->
                                unindented(lines.subList(first, first + length)).equals(wanted));
            }
        }

        private static String unindented(List<String> lines) {
            return String.join("\n", lines).stripIndent();
        }
    }

    private Readme() {}

    /**
     * An {@code sh} block has a command a line, and a {@code text} block after it is the output of its first. A {@code
     * console} block has its commands after a dollar sign, each with its output.
     */
    static List<Step> steps() throws IOException {
        List<Step> steps = new ArrayList<>();
        int firstOfBlock = 0;
        for (MatchResult block : BLOCK.matcher(Files.readString(Program.ROOT.resolve("README.md")))
                .results()
                .toList()) {
            String body = block.group(2);
            switch (block.group(1)) {
                case "sh" -> {
                    firstOfBlock = steps.size();
                    body.lines().forEach(command -> steps.add(new Step(command, "")));
                }
                case "text" ->
                    steps.set(firstOfBlock, new Step(steps.get(firstOfBlock).command(), body));
                case "console" ->
                    Pattern.compile("(?m)^\\$ ")
                            .splitAsStream(body)
                            .skip(1)
                            .map(exchange -> exchange.split("\n", 2))
                            .forEach(exchange -> steps.add(new Step(exchange[0], exchange[1])));
                default -> throw new AssertionError("The README has a block that no test runs:\n" + body);
            }
        }
        return steps;
    }
}
