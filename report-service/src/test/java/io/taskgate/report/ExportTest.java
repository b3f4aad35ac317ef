package io.taskgate.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.taskgate.files.RecordReader;
import io.taskgate.model.Limits;
import io.taskgate.service.InfraResource;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
@WithTestResource(InfraResource.class)
class ExportTest extends ServiceFixture {
    private static final String RECORDS = DATASETS + "export/records?";
    private static final String PAIR = """
            {"prompt":"Why?","completion":"Because."}""";
    private static final Story PLAIN = Story.of("export", "plain", PAIR).accepted();
    private static final Story NAMED = Story.of("export", "named", """
            {"id":"n","messages":[{"role":"user","name":"Ann","content":"Hi"},{"role":"assistant","content":"Hello."},
             {"role":"user","content":"Bye"},{"role":"assistant","content":"Goodbye."}]}""").accepted();
    private static final Story UNANSWERED =
            Story.of("export", "unanswered", """
            {"request":{"model":"m","messages":[{"role":"user","content":"Hm?"}]}}""").accepted();

    @BeforeEach
    void submit() {
        deliver(Story.all(
                PLAIN, NAMED, UNANSWERED, Story.of("export", "bad", "{}").rejected("empty", "Empty.")));
    }

    @Test
    void convertsAndNamesARowWithoutAnIdAfterItsTask() {
        HttpResponse<String> reply = get(RECORDS + "format=id-messages");

        assertThat(reply.body().lines().map(line -> json(line).path("id").asText()))
                .containsExactly(PLAIN.task.id(), "n");
        assertThat(headers(reply, "Written", "Skipped", "Lossy", "Skips"))
                .containsExactly("2", "1", "0", "{\"request-only rows\":1}");
    }

    @Test
    void refusesALossUnlessItIsAllowed() {
        HttpResponse<String> refused = get(RECORDS + "format=alpaca");
        HttpResponse<String> allowed = get(RECORDS + "format=alpaca&allow_loss");

        assertThat(problem(refused)).startsWith("409 The format cannot hold speaker names (1 record).");
        assertThat(json(refused.body()).path("losses")).isEqualTo(json("{\"speaker names\":1}"));
        assertThat(allowed.body().lines()).hasSize(2);
        assertThat(headers(allowed, "Lossy", "Losses")).containsExactly("1", "{\"speaker names\":1}");
        assertThat(Path.of("target/uploads")).isEmptyDirectory();
    }

    @Test
    void writesOneExamplePerTurnThroughATemplate() {
        JsonNode rows =
                read("export/records?format=text&template=chatml&per_turn=true&allow_loss=true&file_format=json");

        assertThat(rows.findValuesAsText("text")).hasSize(3).allMatch(text -> text.startsWith("<|im_start|>user"));
    }

    @Test
    void changesOnlyTheTypeOfFile() throws IOException {
        try (RecordReader parquet = RecordReader.open(
                server.resolve(RECORDS + "file_format=parquet").toURL().openStream(), "-", Limits.DEFAULT)) {
            assertThat(json(parquet.next().payload().json()).path("completion").asText())
                    .isEqualTo("Because.");
        }
        assertThat(read("export/records?outcome=rejected&file_format=json")
                        .get(0)
                        .path("reason")
                        .asText())
                .isEqualTo("empty");
    }

    @Test
    void convertsWithWhatEachRecordsFileSaid() throws IOException {
        upload("contexts/uploads?filename=a.csv&map=prompt=ask&map=completion=reply", "ask,reply\nWhy?,Because.\n");
        send(post("contexts/uploads", Archives.bundle("track", """
                {"messages":[{"role":"user","content":[{"type":"text","text":"Hi"}]},\
                {"role":"assistant","content":[{"type":"text","text":"Hello."}]}]}""")));
        deliver(published("contexts", 2).map(Story::accepted));

        JsonNode rows = read("contexts/records?format=messages&file_format=json");

        assertThat(rows.findValuesAsText("content")).containsExactly("Why?", "Because.", "Be brief.", "Hi", "Hello.");
        assertThat(rows.at("/1/tools/0/function/name").asText()).isEqualTo("track");
    }

    @Test
    void givesATableWhoseTextStaysText() {
        deliver(Story.all(
                Story.of("table", "a", "{\"=key\":\"=1+1\",\"id\":12345678901234567,\"score\":1.50}")
                        .accepted(),
                Story.of("table", "b", "{\"id\":\"007\",\"turns\":[\"é\"],\"note\":\"a\\nb\",\"ok\":true}")
                        .accepted()));

        HttpResponse<String> table = get(DATASETS + "table/records?file_format=csv");
        assertThat(table.headers().firstValue("Content-Disposition"))
                .contains("attachment; filename*=UTF-8''table-accepted.csv");
        assertThat(table.body().split("\r\n"))
                .containsExactly(
                        "\uFEFF\"'=key\",\"id\",\"score\",\"turns\",\"note\",\"ok\"",
                        "\"'=1+1\",\"'12345678901234567\",1.50,,,",
                        ",\"'007\",,\"[\"\"é\"\"]\",\"a\nb\",true");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            format=alpacca                   | There is no format "alpacca".
            file_format=xls                  | The parameter file_format must be one of jsonl, json, parquet
            format=text&template=mine        | The parameter template must be one of chatml, alpaca
            format=messages&template=chatml  | A template applies to text and prompt-completion
            format=messages&allow_loss=maybe | The parameter allow_loss must be true or false
            per_turn                         | A template, or one example per turn, needs a format
            format=messages&outcome=rejected | Rejections are not training records
            """)
    void saysWhatIsWrongWithARequest(String query, String expected) {
        assertThat(problem(get(RECORDS + query))).startsWith("400 " + expected);
    }

    private static List<String> headers(HttpResponse<String> reply, String... names) {
        return Stream.of(names)
                .map(name -> reply.headers().firstValue("Taskgate-" + name).orElse(""))
                .toList();
    }
}
