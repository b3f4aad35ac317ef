package io.taskgate.faults;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** The seeded fault run of docs/reliability.md. Its summary and every process's log stay in target/faults. */
class FaultRunIT {
    private static final long SEED = Long.getLong("faults.seed", 1);
    private static final int TASKS = Integer.getInteger("faults.tasks", 3_000);
    private static final int FAULTS = Integer.getInteger("faults.count", Fault.ROUND);

    private final Instant start = Instant.now();
    private Path folder;

    @Test
    void noTaskIsLostOrDoubled() throws IOException, SQLException {
        folder = Files.createTempDirectory(
                Files.createDirectories(Path.of("target/faults").toAbsolutePath()), "seed-" + SEED + "-");
        say("Seed %d, at least %d tasks, %d faults", SEED, TASKS, FAULTS);
        try (Cluster cluster = new Cluster(folder)) {
            cluster.start();
            List<Fault> plan = Fault.plan(SEED, FAULTS);
            List<Task> sent = sabotage(cluster, plan);
            cluster.awaitReady();
            List<String> violations = audit(cluster, sent);

            assertThat(violations.stream().limit(20))
                    .as("violations; see %s", folder)
                    .isEmpty();
            for (Replica replica : cluster.replicas) {
                long twins = plan.stream()
                        .filter(fault -> fault.type() == Fault.Type.TWIN
                                && cluster.replica(fault.service(), fault.replica()) == replica)
                        .count();
                assertThat(replica.livenessFailures())
                        .as("only a twin may fail liveness: every other fault must mend without a restart")
                        .hasSizeLessThanOrEqualTo((int) twins)
                        .allMatch(Replica::saysFenced);
            }
        }
    }

    private List<Task> sabotage(Cluster cluster, List<Fault> plan) throws IOException, SQLException {
        try (Load load = new Load(SEED, cluster.servers())) {
            Saboteur saboteur = new Saboteur(cluster, load);
            for (int i = 0; i < plan.size(); i++) {
                load.hurryTo((int) ((i + 1L) * TASKS / plan.size()));
                say("Fault %d, %s: %s", i + 1, plan.get(i).type(), saboteur.make(plan.get(i)));
            }
            List<Task> sent = load.finish(TASKS);
            say(
                    "Sent %d tasks and %d resends: %s",
                    sent.size(),
                    load.resends(),
                    sent.stream().collect(groupingBy(Task::kind, TreeMap::new, counting())));
            return sent;
        }
    }

    private List<String> audit(Cluster cluster, List<Task> sent) throws IOException, SQLException {
        try (Auditor auditor = new Auditor(cluster)) {
            Observed observed = auditor.observe();
            List<String> violations = Checker.violations(sent, observed);
            say(
                    "Read %d outcomes and %d verdicts: %s",
                    observed.published().size(),
                    observed.verdicts().size(),
                    observed.published().stream().collect(groupingBy(Ending::result, TreeMap::new, counting())));
            say(
                    "Tasks that the model answered more than once: %d",
                    observed.answers().values().stream()
                            .filter(answers -> answers.size() > 1)
                            .count());
            say(
                    "Restarts for failed liveness: %d",
                    cluster.replicas.stream()
                            .mapToInt(replica -> replica.livenessFailures().size())
                            .sum());
            say("Violations: %d", violations.size());
            Files.write(folder.resolve("violations.txt"), violations);
            return violations;
        }
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void say(String format, Object... values) throws IOException {
        String line =
                "%4d s  %s%n".formatted(Duration.between(start, Instant.now()).toSeconds(), format.formatted(values));
        System.out.print(line);
        Files.writeString(folder.resolve("summary.txt"), line, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
}
