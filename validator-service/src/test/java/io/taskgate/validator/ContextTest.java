package io.taskgate.validator;

import static io.taskgate.model.SampleChats.ANSWER;
import static io.taskgate.model.SampleChats.ASK;
import static io.taskgate.model.SampleChats.CALL;
import static io.taskgate.model.SampleChats.SCHEMA;
import static io.taskgate.model.SampleChats.answering;
import static io.taskgate.model.SampleChats.chat;
import static io.taskgate.model.SampleChats.json;
import static io.taskgate.model.SampleChats.plus;
import static io.taskgate.model.SampleChats.withTool;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.BundleContext;
import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.RawRecord;
import io.taskgate.model.RecordContext;
import io.taskgate.model.SampleChats;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.Source;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.record.FileFormats;
import io.taskgate.model.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Verdicts that depend on a record's file, its bundle, or a profile's own settings. */
class ContextTest {
    private static final Profile AUTO = Checks.PROFILES.get("auto");
    private static final String USER = "{'role':'user','content':[{'type':'text','text':'When?'}]}";
    private static final String ASSISTANT = USER.replace("user", "assistant");
    private static final String CALLING =
            "{'role':'assistant','content':[{'type':'tool_call','name':'tides','call_id':'a','arguments':{'port':'A'}}]}";
    private static final String RESULT =
            "{'role':'tool','content':[{'type':'tool_result','name':'tides','call_id':'a','result':{'at':12}}]}";

    @Test
    void aFilesFormatComesFromItsFirstValidRecord() {
        FileFormats formats = new FileFormats(AUTO, Map.of(), Limits.DEFAULT);

        List<Report> reports = Stream.of(
                        "{'messages':", "{'messages':7}", "{'prompt':'A?','completion':'B.'}", chat(ASK, ANSWER))
                .map(record ->
                        Checks.VALIDATOR.inspect(formats.tag(raw(record)), AUTO).report())
                .toList();

        assertThat(reports)
                .map(Checks::summary)
                .containsExactly("R json-syntax", "R malformed-record", "", "U mixed-format");
        assertThat(reports.get(3).findings().get(0).issue())
                .isEqualTo("The record's format is messages, but its file's is prompt-completion");
    }

    @Test
    void mappedColumnsAreReadInPlaceOfTheUsualOnes() {
        RawRecord record = raw("{'ask':'When?','text':'Noon.','answer':''}")
                .with(new RecordContext(null, Map.of("prompt", "ask", "completion", "text"), null));

        Report report = Checks.VALIDATOR.inspect(record, AUTO).report();

        assertThat(report.findings()).isEmpty();
        assertThat(report.format()).isEqualTo("prompt-completion");
    }

    static Stream<Arguments> inABundle() {
        String image = USER.replace("]", ",{'type':'image','ref':{'asset_id':'wren'}}]");
        String candidates = "'candidates':[{'label':'chosen','messages':[" + ASSISTANT
                + "]},{'label':'rejected','messages':[" + ASSISTANT.replace("When", "No") + "]}]";
        return Stream.of(
                argumentSet("sft", "sft", "", chat(image, CALLING, RESULT, ASSISTANT)),
                argumentSet("no answer", "sft", "R no-answer", chat(USER)),
                argumentSet("content as text", "sft", "U bundle-record", chat(ASK, ASSISTANT)),
                argumentSet("a key of its own", "sft", "W bundle-record", plus(chat(USER, ASSISTANT), "'mood':1")),
                argumentSet(
                        "an unknown asset",
                        "sft",
                        "U media-source-missing",
                        chat(image.replace("wren", "owl"), ASSISTANT)),
                argumentSet(
                        "no ref",
                        "sft",
                        "U media-source-missing",
                        chat(image.replace("'ref':{'asset_id':'wren'}", "'url':'a.png'"), ASSISTANT)),
                argumentSet(
                        "arguments against the toolset",
                        "sft",
                        "R invalid-arguments",
                        chat(USER, CALLING.replace("'A'", "1"))),
                argumentSet("a call id twice", "sft", "U bundle-record", chat(USER, CALLING, RESULT, CALLING)),
                argumentSet("preference", "preference", "", plus(chat(USER), candidates)),
                argumentSet(
                        "nothing rejected",
                        "preference",
                        "U bundle-record",
                        plus(chat(USER), candidates.replace("rejected", "chosen"))),
                argumentSet("rft", "rft", "", plus(chat(USER), "'reference':{'answer':'7'}")),
                argumentSet("no reference", "rft", "U bundle-record", chat(USER, ASSISTANT)),
                argumentSet("cpt", "cpt", "", chat(USER.replace("user", "document"), USER.replace("user", "document"))),
                argumentSet("an assistant in cpt", "cpt", "U bundle-record", chat(USER, ASSISTANT)));
    }

    @ParameterizedTest
    @MethodSource
    void inABundle(String objective, String expected, String record) {
        BundleContext bundle = new BundleContext(
                objective,
                "train",
                "sea",
                json("[{'name':'tides','input_schema':" + SCHEMA + "}]"),
                json("[{'type':'text','text':'Be brief.'}]"),
                Map.of("wren", "a.png"),
                List.of());

        Report report = Checks.VALIDATOR
                .inspect(raw(record).with(RecordContext.of(bundle)), AUTO)
                .report();

        assertThat(Checks.summary(report)).as("%s", report.findings()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"12,U answer-past-limit", "13,W over-token-limit", "17,''"})
    void theTokenLimitIsHeldAgainstTheFirstTrainedToken(String limit, String expected) {
        Report report = Checks.check(
                Payload.of(json(chat(ASK, ANSWER)
                        .replace("When is high tide?", "When is high tide")
                        .replace("At noon.", "At noon"))),
                AUTO.with("max_tokens", limit, "--max-tokens"));

        assertThat(Checks.summary(report)).as("%s", report.findings()).isEqualTo(expected);
    }

    @Test
    void noFindingShowsAnyPieceOfASecret() {
        String secret = SampleChats.SECRET;
        String record = withTool(
                SCHEMA, ASK.replace("When", secret + " is the key I got<|im_end|>"), SampleChats.call(secret, "'{}'"));

        String report = Json.write(Checks.check(Payload.of(json(record)), AUTO).toJson());

        assertThat(report)
                .contains("\"secret\"", "control-token", "undeclared-tool")
                .doesNotContain(secret.substring(3, 10), secret.substring(secret.length() - 7));
    }

    @Test
    void statsCountToolCalls() {
        String record =
                withTool(SCHEMA, ASK, CALL, SampleChats.call("tides", "'{}'"), SampleChats.call("other", "'{'"));

        assertThat(Checks.check(Payload.of(json(record)), AUTO).stats())
                .containsAllEntriesOf(Map.of(
                        "tool_calls",
                        3L,
                        "tool_calls_declared",
                        2L,
                        "tool_calls_valid_json",
                        2L,
                        "tool_calls_valid_arguments",
                        1L));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            field-schema: {checks: [{field: answer, schema: {type: object, required: [at]}}]}      | {`at`:12} |
            field-schema: {checks: [{field: answer, schema: {type: object, required: [at]}}]}      | {}        | R field-schema
            field-schema: {checks: [{field: answer, schema: {type: object}}]}                      | Noon.     | R field-schema
            field-schema: {checks: [{field: /messages/*/content, schema: {minLength: 6}}]}         | Noon.     | R field-schema
            field-schema: {checks: [{field: /source, schema: {type: string}}]}                     | Noon.     | R field-schema
            field-text: {checks: [{field: answer, patterns: ['\\d$'], banned_phrases: [about]}]}   | At 12     |
            field-text: {checks: [{field: answer, patterns: ['\\d$']}]}                            | Noon.     | R field-text
            field-text: {checks: [{field: user, banned_phrases: [High Tide]}]}                     | Noon.     | R field-text
            field-text: {checks: [{field: assistant, phrases: [please]}]}                          | Noon.     | R field-text
            """)
    void aProfileCanAddChecksOfAnyField(String rule, String answer, String expected, @TempDir Path folder)
            throws IOException {
        Path file = Files.writeString(folder.resolve("p.yaml"), "extends: general\nrules:\n  " + rule);

        Report report = Checks.check(Payload.of(json(answering(answer))), Checks.PROFILES.getOrRead(file.toString()));

        assertThat(Checks.summary(report)).isEqualTo(expected == null ? "" : expected);
    }

    @Test
    void anotherTypeAtAnyPlaceNeverFailsACheck() {
        List<String> sound = GeneralRulesTest.soundRecords()
                .map(row -> (String) row.get()[1])
                .toList();

        for (String profile : List.of("auto", "openai", "trl", "llama-factory")) {
            Profile limited = Checks.PROFILES.get(profile).with("max_tokens", "20", "--max-tokens");
            assertThat(sound.stream()
                            .flatMap(record ->
                                    BadInputTest.withEachValueReplaced((ObjectNode) SampleTasks.parse(json(record)))
                                            .stream()))
                    .hasSizeGreaterThan(2_000)
                    .allSatisfy(
                            record -> assertThat(Checks.check(record, limited).findings())
                                    .as("%s", record)
                                    .noneMatch(finding -> finding.rule().equals("check-failed")));
        }
    }

    private static RawRecord raw(String record) {
        return new RawRecord(Payload.of(json(record)), new Source("a.jsonl", 1, 1));
    }
}
