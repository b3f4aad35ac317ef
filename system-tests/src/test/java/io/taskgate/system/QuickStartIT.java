package io.taskgate.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.taskgate.service.process.Jvm;
import io.taskgate.service.process.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Types the README's commands in order, on free ports and in a folder that stands for the checkout. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class QuickStartIT {
    /** Some of the examples are there to fail, and a command that counts one has status 1. */
    private static final Pattern FAILURES = Pattern.compile("[1-9]\\d* (failed|rejected)\\.");

    @TempDir
    static Path folder;

    private static List<Readme.Step> steps;
    private static Stack stack;
    private static Program demo;

    @BeforeAll
    static void startTheDemo() throws IOException {
        steps = Readme.steps();
        assertThat(steps).map(Readme.Step::command).startsWith("./taskgate demo", "mvn verify");
        Files.createSymbolicLink(folder.resolve("taskgate"), Program.ROOT.resolve("taskgate"));
        Files.createSymbolicLink(folder.resolve("examples"), Program.ROOT.resolve("examples"));
        stack = new Stack(folder, Map.of());
        demo = stack.start("demo");
    }

    @AfterAll
    static void stop() {
        if (stack != null) {
            stack.close();
        }
    }

    @Test
    @Order(1)
    void theDemoPrintsWhatTheFirstScreenShows() {
        steps.get(0).assertShownIn(demo.output());
        assertThat(demo.output()).contains("3 accepted, 3 rejected", stack.url());
        assertThat(stack.records("demo", "rejected").get(0).get("detail").asText())
                .contains("TASKGATE_MODEL_URL");
    }

    @TestFactory
    @Order(2)
    Stream<DynamicTest> everyLaterCommandPrintsWhatIsShown() {
        assertThat(steps).hasSizeGreaterThan(2);
        return steps.stream()
                .skip(2)
                .map(step -> dynamicTest(step.command(), () -> {
                    Program program = new Program(
                            folder,
                            Map.of("TASKGATE_SERVER", stack.url(), "TASKGATE_JAVA_OPTS", Jvm.QUICK_START),
                            "sh",
                            "-c",
                            onThisMachine(step.command()));

                    boolean showsFailures = FAILURES.matcher(step.shown()).find();
                    assertThat(program.status()).as(program::output).isEqualTo(showsFailures ? 1 : 0);
                    step.assertShownIn(program.output());
                }));
    }

    @Test
    @Order(3)
    void theDemoCanBeRunAgainAndItsDataOutlivesAStop() {
        Program second = stack.launch("demo");

        assertThat(second.status()).isZero();
        steps.get(0).assertShownIn(second.output());
        assertThat(second.output()).contains("3 accepted, 3 rejected", stack.url());

        demo.close();
        assertThat(demo.output())
                .doesNotContain("WARN", "ERROR", "Exception")
                .endsWith("Stopping. The data is kept in " + stack.data + "\n");
        assertThat(ProcessHandle.allProcesses())
                .noneMatch(process -> process.info().commandLine().orElse("").contains(stack.data.toString()));

        assertThat(stack.start("demo").output()).contains("3 accepted, 3 rejected");
        assertThat(stack.settled("demo", 6).get("submitted").asInt()).isEqualTo(6);
    }

    /** The Python example needs this stack's broker, and an interpreter that has its library. */
    private static String onThisMachine(String command) {
        if (!command.startsWith("python3 ")) {
            return command;
        }
        String python = Program.require(
                folder,
                "Python with confluent-kafka",
                List.of("python3", "/usr/bin/python3"),
                "-c",
                "import confluent_kafka");
        return python + command.substring("python3".length()) + " --servers " + stack.kafka();
    }
}
