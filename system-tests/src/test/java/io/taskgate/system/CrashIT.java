package io.taskgate.system;

import static io.taskgate.service.TestKafka.header;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.json.Json;
import io.taskgate.service.TestKafka;
import io.taskgate.service.process.Patience;
import io.taskgate.service.process.Program;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Kills {@code serve} at seeded moments of its first start, then while it publishes one upload and works on another, then
 * while it recovers. For more: {@code -Dcrash.rounds=10 -Dcrash.kills=5 -Dcrash.seed=100}.
 */
class CrashIT {
    private static final int RECORDS = 10_000;
    private static final int TASKS = 800;
    private static final String UPLOADS = "/api/v1/datasets/load/uploads";

    @TempDir
    Path folder;

    static LongStream seeds() {
        return LongStream.iterate(Long.getLong("crash.seed", 1), seed -> seed + 1)
                .limit(Long.getLong("crash.rounds", 1));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void recoversByItselfAndFinishesTheUploadWithoutDoubling(long seed) throws Exception {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        String file = Chats.file(RECORDS);
        Stack stack = new Stack(folder, Map.of());
        try (stack) {
            List<Moment> moments = new ArrayList<>(List.of(Moment.values()));
            Collections.shuffle(moments, random);
            for (Moment moment : new TreeSet<>(moments.subList(0, Integer.getInteger("crash.kills", 3)))) {
                Program starting = stack.launch("serve");
                soon().until(() -> moment.hasCome(stack.data) || !starting.isRunning());
                kill(starting, moment.name(), moment.delayMillis(random), stack, random);
            }

            Program server = stack.start("serve");
            String tasks = IntStream.range(0, TASKS).mapToObj(CrashIT::task).collect(joining("\n"));
            assertThat(stack.post("/api/v1/datasets/coding/uploads", tasks).statusCode())
                    .isEqualTo(202);
            stack.settled("coding", 1);
            CompletableFuture<HttpResponse<String>> cutOff =
                    CompletableFuture.supplyAsync(() -> stack.post(UPLOADS + "?filename=load.jsonl", file));
            soon().until(() ->
                    stack.json(UPLOADS).at("/uploads/0/counts/submitted").asInt() > 0);
            JsonNode beforeCrash = stack.settled("coding", 1);
            kill(server, "PUBLISHING", 0, stack, random);
            assertThat(beforeCrash.get("in_progress").asInt()).isPositive();
            assertThat(cutOff).failsWithin(Patience.LIMIT);
            assertThat(spools(stack)).hasSize(1);
            kill(stack.launch("serve"), "RECOVERING", random.nextInt(8000), stack, random);

            stack.start("serve");

            assertThat(stack.json(UPLOADS).at("/uploads/0/status").asText()).isEqualTo("incomplete");
            Program status = stack.client("status", "--dataset", "load");
            assertThat(status.status()).isZero();
            assertThat(status.output()).containsPattern("load.jsonl +incomplete .*Send the file again");
            assertThat(spools(stack)).isEmpty();
            assertThat(stack.post(UPLOADS + "?filename=load.jsonl", file).statusCode())
                    .isEqualTo(202);
            assertThat(Json.write(stack.settled("load", RECORDS))).isEqualTo(Chats.counts(RECORDS));
            assertThat(stack.json(UPLOADS).get("uploads").findValuesAsText("status"))
                    .containsExactly("completed");
            assertThat(Json.write(stack.settled("coding", TASKS)))
                    .isEqualTo("{\"submitted\":800,\"accepted\":400,\"rejected\":400,\"in_progress\":0}");
            Map<String, List<String>> outcomes = outcomes(stack);
            assertThat(outcomes.get("load")).hasSize(RECORDS).doesNotHaveDuplicates();
            assertThat(outcomes.get("coding")).hasSize(TASKS).doesNotHaveDuplicates();
            stack.close();
            assertThat(postgres(stack)).isEmpty();
        } finally {
            ProcessHandle.current()
                    .children()
                    .filter(child -> child.info().commandLine().orElse("").contains(stack.data.toString()))
                    .forEach(ProcessHandle::destroyForcibly);
            postgres(stack).forEach(ProcessHandle::destroyForcibly);
        }
    }

    /** In turn: clean, in need of repair, a copy of the clean one, and in need of repair and then a model. */
    private static String task(int number) {
        return Json.write(
                switch (number % 4) {
                    case 0 -> SampleTasks.clean(number);
                    case 1 -> SampleTasks.with(number, SampleTasks.reasoning(4, old -> ""));
                    case 2 -> SampleTasks.clean(number - 2).put("training_data_id", "copy-" + number);
                    default -> SampleTasks.with(number, SampleTasks.keepTurns(2));
                });
    }

    /** PostgreSQL outlives it, or dies with it, or dies and has its pid taken by another program, as after a reboot. */
    private static void kill(Program server, String moment, int delayMillis, Stack stack, Random random)
            throws IOException, InterruptedException {
        Thread.sleep(delayMillis);
        assertThat(server.isRunning()).as(server::output).isTrue();
        server.kill();
        int fate = random.nextInt(3);
        if (fate > 0) {
            soon().until(() -> postgres(stack).stream()
                            .filter(ProcessHandle::destroyForcibly)
                            .count()
                    == 0);
        }
        Path pidFile = stack.data.resolve("postgres/postmaster.pid");
        if (fate == 2 && Files.exists(pidFile)) {
            Files.writeString(
                    pidFile,
                    Files.readString(pidFile)
                            .replaceFirst("^\\d+", "" + ProcessHandle.current().pid()));
        }
        System.out.printf(
                "Killed %d ms into %s; PostgreSQL %s%n",
                delayMillis,
                moment,
                List.of("left running", "killed", "killed, pid reused").get(fate));
    }

    private static List<ProcessHandle> postgres(Stack stack) throws IOException {
        String binaries = stack.data.getParent().toRealPath().resolve(stack.data.getFileName()) + "/";
        return ProcessHandle.allProcesses()
                .filter(process -> process.info().command().orElse("").startsWith(binaries))
                .toList();
    }

    private static List<Path> spools(Stack stack) throws IOException {
        try (Stream<Path> files =
                Files.walk(stack.data.resolve(Files.exists(stack.data.resolve("drafts")) ? "drafts" : "serve"))) {
            return files.filter(path -> path.getFileName().toString().startsWith("taskgate-upload-"))
                    .toList();
        }
    }

    /** The ids on both outcome topics by dataset, read up to those of a later upload. */
    private static Map<String, List<String>> outcomes(Stack stack) {
        stack.post("/api/v1/datasets/end/uploads", Chats.file(10));
        stack.settled("end", 10);
        try (TestKafka kafka = new TestKafka(stack.kafka())) {
            return Stream.of("tasks.accepted", "tasks.rejected")
                    .flatMap(topic -> {
                        kafka.awaitMessages(
                                topic,
                                topic.endsWith("accepted") ? 9 : 1,
                                message -> "end".equals(header(message, "dataset")));
                        return kafka.awaitMessages(topic, 1, message -> true).stream();
                    })
                    .collect(groupingBy(
                            outcome -> header(outcome, "dataset"),
                            mapping(outcome -> new String(outcome.key(), UTF_8), toList())));
        }
    }

    private static ConditionFactory soon() {
        return await().atMost(Patience.LIMIT).pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(20));
    }
}
