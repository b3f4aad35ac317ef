package io.taskgate.system;

import static io.taskgate.service.TestKafka.header;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.json.Json;
import io.taskgate.service.TestKafka;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Crashing a stack that has no model. */
class LifecycleIT {
    private static final int TASKS = 1_200;

    @TempDir
    Path folder;

    @Test
    void aCrashInMidWorkLosesAndDoublesNothing() {
        String file = IntStream.range(0, TASKS).mapToObj(LifecycleIT::task).collect(joining("\n"));
        try (Stack stack = new Stack(folder, Map.of())) {
            Program server = stack.start("serve");
            assertThat(stack.post("/api/v1/datasets/load/uploads?filename=load.jsonl", file)
                            .statusCode())
                    .isEqualTo(202);
            JsonNode atCrash = stack.settled("load", 1);

            server.kill();
            stack.start("serve");

            assertThat(atCrash.get("in_progress").asInt()).isPositive();
            assertThat(Json.write(stack.settled("load", TASKS)))
                    .isEqualTo("{\"submitted\":1200,\"accepted\":600,\"rejected\":600,\"in_progress\":0}");
            try (TestKafka kafka = new TestKafka(stack.kafka())) {
                stack.post("/api/v1/datasets/end/uploads?filename=end.jsonl", task(0) + "\n" + task(3));
                List<ConsumerRecord<byte[], byte[]>> outcomes = Stream.of("tasks.accepted", "tasks.rejected")
                        .flatMap(topic -> throughEnd(kafka, topic).stream())
                        .toList();
                assertThat(outcomes)
                        .map(outcome -> new String(outcome.key(), UTF_8))
                        .hasSize(TASKS)
                        .doesNotHaveDuplicates();
            }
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

    private static List<ConsumerRecord<byte[], byte[]>> throughEnd(TestKafka kafka, String topic) {
        kafka.awaitMessages(topic, 1, message -> "end".equals(header(message, "dataset")));
        return kafka.awaitMessages(topic, 1, message -> "load".equals(header(message, "dataset")));
    }
}
