package io.taskgate.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.taskgate.model.RecordContext;
import io.taskgate.service.InfraResource;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
@WithTestResource(InfraResource.class)
class UploadStatusTest extends ServiceFixture {
    private static final String TABLE = "ask,reply\nWhy?,Because.\n";

    @Inject
    Pool database;

    @Test
    void keepsAFileWithoutRecordsAsAFailedUpload() {
        JsonNode empty = upload("useless/uploads?filename=empty.jsonl", "");
        JsonNode page = upload("useless/uploads?filename=page.jsonl", "<!DOCTYPE html><html></html>");
        upload("useless/uploads?filename=empty.jsonl", "");

        assertThat(List.of(empty, page)).allSatisfy(problem -> {
            JsonNode stored =
                    read("useless/uploads/" + problem.path("upload_id").asText());
            assertThat(problem.path("status").asInt()).isEqualTo(422);
            assertThat(stored.path("status").asText()).isEqualTo("failed");
            assertThat(stored.path("detail")).isEqualTo(problem.path("detail"));
        });
        assertThat(read("useless/uploads").findValuesAsText("filename")).containsExactly("page.jsonl", "empty.jsonl");
        assertThat(read("useless/uploads?limit=1").findValuesAsText("filename")).containsExactly("page.jsonl");
        assertThat(read("useless").path("counts")).isEqualTo(counts(0, 0, 0));
        assertThat(get("/").body()).contains("useless");
    }

    @Test
    void failsOnceEveryRecordIsRejectedAndPagesThroughTheLines() {
        JsonNode sent = upload("hopeless/uploads", "{a:1}\n".repeat(130));

        deliver(published("hopeless", 130)
                .map(story -> story.repaired("loose-json", "{}").rejected("empty", "Empty.")));

        String path = "hopeless/uploads/" + sent.path("upload_id").asText();
        JsonNode first = read(path);
        JsonNode rest = read(path + "?after=" + first.path("failed_lines_next").asText());
        assertThat(List.of(sent, first))
                .map(upload -> upload.path("status").asText())
                .containsExactly("processing", "failed");
        assertThat(first.path("failed_lines")).hasSize(100);
        assertThat(first.findValues("rules")).containsOnly(json("[\"empty\"]"));
        assertThat(Stream.of(first, rest)
                        .flatMap(page -> page.findValues("line").stream())
                        .map(JsonNode::asInt))
                .containsExactlyElementsOf(IntStream.rangeClosed(1, 130).boxed().toList());
        assertThat(rest.path("failed_lines_next").isNull()).isTrue();
    }

    @Test
    void takesAFileAgainWhenItIsToBeReadInAnotherWay() {
        List<JsonNode> replies = Stream.of(
                        "",
                        "&map=prompt=ask&map=completion=reply",
                        "&profile=prompts",
                        "&map=completion=reply&map=prompt=ask",
                        "&profile=auto")
                .map(query -> upload("reread/uploads?filename=a.csv" + query, TABLE))
                .toList();

        assertThat(replies)
                .map(reply -> reply.path("resent").asBoolean())
                .containsExactly(false, false, false, true, true);
        assertThat(read("reread").path("counts")).isEqualTo(counts(0, 0, 3));
        assertThat(replies.get(1).path("map")).isEqualTo(json("[\"completion=reply\", \"prompt=ask\"]"));
        assertThat(published("reread", 3).map(story -> story.task.context()))
                .contains(new RecordContext("prompt-completion", Map.of("prompt", "ask", "completion", "reply"), null));
    }

    @Test
    void refusesAMistakenMapping() {
        assertThat(problem(send(post("mistaken/uploads?map=promt=ask", TABLE.getBytes(UTF_8)))))
                .startsWith("400 The parameter map has no part \"promt\"");
    }

    @Test
    void numbersRecordsThroughAllOfAnArchive() throws IOException {
        send(post(
                "members/uploads?filename=a.zip", Archives.zip(Map.of("1.jsonl", "{}\n{}\n", "2.jsonl", "{}\n{}\n"))));

        assertThat(read("members/tasks").findValues("source"))
                .map(source -> source.path("file").asText() + ":" + source.path("record"))
                .containsExactly("a.zip/1.jsonl:1", "a.zip/1.jsonl:2", "a.zip/2.jsonl:1", "a.zip/2.jsonl:2");
    }

    @Test
    void keepsABundlesToolsetOnce() throws IOException {
        String row = """
                {"messages":[{"role":"user","content":[{"type":"image","ref":{"uri":"%s.png"}}]}]}
                """;

        send(post("shared/uploads", Archives.bundle("kept_once", row.formatted("a") + row.formatted("b"))));

        assertThat(read("shared").path("counts")).isEqualTo(counts(0, 0, 2));
        assertThat(rows("select distinct context from report.task where dataset = 'shared'"))
                .isEqualTo(2);
        assertThat(rows("select from report.content where position('kept_once' in bytes) > 0"))
                .isEqualTo(1);
    }

    private int rows(String query) {
        return database.query(query).executeAndAwait().size();
    }
}
