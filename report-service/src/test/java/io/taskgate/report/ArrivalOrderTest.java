package io.taskgate.report;

import static io.taskgate.service.TestKafka.message;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.taskgate.service.InfraResource;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

@QuarkusTest
@WithTestResource(InfraResource.class)
class ArrivalOrderTest extends ServiceFixture {
    @Inject
    Pool database;

    @Test
    void comesToTheSameHistoryInEveryOrder() {
        List<List<Integer>> orders = orders(List.of(0, 1, 2, 3, 4));
        List<Story> stories = IntStream.range(0, orders.size())
                .mapToObj(n -> Story.of("orders", "k" + n, "{n:" + n + "}")
                        .repaired("loose-json", "{\"n\":" + n + "}")
                        .accepted())
                .toList();

        for (int step = 0; step < 5; step++) {
            List<ProducerRecord<byte[], byte[]>> batch = new ArrayList<>();
            for (int n = 0; n < stories.size(); n++) {
                batch.add(stories.get(n).messages.get(orders.get(n).get(step)));
            }
            deliver(batch);

            JsonNode dataset = read("orders");
            int accepted = dataset.at("/counts/accepted").asInt();
            assertThat(dataset.path("counts")).isEqualTo(counts(accepted, 0, 24 * (step + 1) - accepted));
            assertThat(dataset.at("/accepted_by/repair").asInt()).isEqualTo(accepted);
            assertThat(get(DATASETS + "orders/records").body().lines()).hasSize(accepted);
        }

        assertThat(read("orders").path("counts")).isEqualTo(counts(120, 0, 0));
        assertThat(read("orders").path("findings")).isEqualTo(json("{\"loose-json\":120}"));
        assertThat(read("orders/tasks?limit=1000").findValues("fixes"))
                .hasSize(120)
                .containsOnly(json("[\"loose-json\"]"));
    }

    @Test
    void countsOnlyTheLatestRoundWhicheverComesFirst() {
        Story forward = retried("forward");
        Story backward = retried("backward");
        Collections.reverse(backward.messages);

        Story.all(forward, backward).forEach(message -> deliver(List.of(message)));

        assertThat(read("rounds").path("counts")).isEqualTo(counts(2, 0, 0));
        assertThat(read("rounds").path("reasons")).isEmpty();
        for (Story story : List.of(forward, backward)) {
            JsonNode task = read(story.path());
            assertThat(task.path("round").asInt()).isEqualTo(2);
            assertThat(task.path("reason").isNull()).isTrue();
            assertThat(task.path("history").findValuesAsText("route"))
                    .containsExactly("rejected", "regenerate", "accepted");
            assertThat(task.path("outcomes").findValuesAsText("outcome")).containsExactly("rejected", "accepted");
        }
    }

    @Test
    void putsARetriedTaskBackInProgress() {
        deliver(Story.of("retried", "k", "{}").rejected("no-model", "No model.").nextRound().messages);

        assertThat(read("retried").path("counts")).isEqualTo(counts(0, 0, 1));
        assertThat(get(DATASETS + "retried/records?outcome=rejected").body()).isEmpty();
    }

    @Test
    void changesNothingOnRedelivery() {
        Story story = Story.of("again", "k", "{a:1}")
                .repaired("loose-json", "{\"a\":1}")
                .rejected("duplicate", "Seen.");
        deliver(story.messages);
        List<JsonNode> before = List.of(read("again"), read(story.path()));

        deliver(Story.all(story, story));

        assertThat(List.of(read("again"), read(story.path()))).isEqualTo(before);
        assertThat(read("again").path("counts")).isEqualTo(counts(0, 1, 0));
    }

    @Test
    void sumsTheToolCallsOfFirstVerdictsOnce() {
        Story mended = Story.of("calls", "mended", "{a:1}")
                .withToolCalls(3, 2, 1, 0)
                .repaired("loose-json", "{}")
                .withToolCalls(3, 3, 3, 3)
                .accepted();
        Story clean = Story.of("calls", "clean", "{}").withToolCalls(4, 4, 4, 4).accepted();
        Story alike = Story.of("calls", "alike", "{}").withToolCalls(4, 4, 4, 4).accepted();
        Collections.reverse(mended.messages);

        mended.messages.forEach(message -> deliver(List.of(message)));
        deliver(Story.all(clean, alike));
        deliver(Story.all(mended, clean, alike));

        assertThat(read("calls").path("tool_calls")).isEqualTo(json("""
                {"total": 11, "declared": 10, "valid_json": 9, "valid_arguments": 8}"""));
    }

    @Test
    void keepsACleanTasksTextOnce() {
        deliver(Story.of("once", "k", "{\"kept\":\"once\"}").accepted().messages);

        assertThat(database.query("select from report.content where bytes = '{\"kept\":\"once\"}'")
                        .executeAndAwait()
                        .size())
                .isEqualTo(1);
    }

    @Test
    void givesBackALongTextThatItKeepsCompressed() {
        String record = "{\"packed\":\"" + "語 again and ".repeat(1000) + "\"}";
        Story story = Story.of("packed", "k", record).accepted();

        story.messages.forEach(message -> deliver(List.of(message)));

        assertThat(get(DATASETS + "packed/records").body()).isEqualTo(record + "\n");
        assertThat(database.query("""
                        select from report.task join report.content on hash = result
                        where dataset = 'packed' and bytes is null and length(packed) < 200""").executeAndAwait().size()).isEqualTo(1);
    }

    @Test
    void losesNothingWhenReplicasWriteTheSameTasksAtOnce() {
        List<ProducerRecord<byte[], byte[]>> messages = new ArrayList<>();
        for (int n = 0; n < 400; n++) {
            Story story = Story.of("replicas-" + n % 2, "k" + n, "{n:" + n / 4 + "}")
                    .repaired("loose-json", "{}")
                    .accepted();
            messages.addAll(story.messages);
        }
        messages.addAll(List.copyOf(messages.subList(0, 500)));
        Collections.shuffle(messages, new Random(1));
        ExecutorService replicas = Executors.newFixedThreadPool(4);

        IntStream.range(0, messages.size() / 100)
                .mapToObj(n ->
                        CompletableFuture.runAsync(() -> deliver(messages.subList(100 * n, 100 * n + 100)), replicas))
                .toList()
                .forEach(CompletableFuture::join);
        replicas.shutdown();

        assertThat(read("replicas-0").path("counts")).isEqualTo(counts(200, 0, 0));
        assertThat(read("replicas-1").path("counts")).isEqualTo(counts(200, 0, 0));
    }

    private static Story retried(String key) {
        return Story.of("rounds", key, "{}")
                .rejected("no-model", "No model.")
                .nextRound()
                .regenerated("turn-count", "{\"new\":1}")
                .accepted();
    }

    private static List<List<Integer>> orders(List<Integer> items) {
        if (items.size() == 1) {
            return List.of(items);
        }
        return items.stream()
                .flatMap(first -> orders(items.stream()
                                .filter(item -> !item.equals(first))
                                .toList())
                        .stream()
                        .map(rest ->
                                Stream.concat(Stream.of(first), rest.stream()).toList()))
                .toList();
    }
}
