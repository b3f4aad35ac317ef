package io.taskgate.validator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.taskgate.model.Framing;
import io.taskgate.model.Payload;
import io.taskgate.model.RawRecord;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.Source;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.report.Finding;
import io.taskgate.model.report.Report;
import io.taskgate.model.text.Texts;
import io.taskgate.validator.rules.RuleDefinition;
import io.taskgate.validator.rules.Rules;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
    private static final Profile AUTO = Checks.PROFILES.get("auto");

    @Test
    void hasThePublicShape() {
        ObjectNode task = SampleTasks.with(1, SampleTasks.content(3, old -> "[No Thinking] [No Thinking] Why?"));
        String text = Json.writeIndented(Json.array().add(task));

        JsonNode report = Checks.VALIDATOR
                .inspect(
                        new RawRecord(Payload.of(text), new Source("in/a.json", 1, 1), Framing.WHOLE_JSON_FILE, null),
                        AUTO)
                .report()
                .toJson();

        assertThat(Json.write(report))
                .startsWith(
                        "{\"evaluated_file\":\"a.json\",\"source\":{\"file\":\"in/a.json\",\"line\":1,\"record\":1},"
                                + "\"format\":\"coding-task\",\"profile\":\"coding-task\",\"profile_hash\":")
                .contains(
                        "\"overall_status\":\"FAIL\",\"locally_fixable\":[{\"rule\":\"doubled-turn-prefix\",\"category\":\"followup_quality\","
                                + "\"issue\":\"Turn 3 starts with [No Thinking] twice\",\"path\":\"/conversations/2/content\",\"line\":"
                                + Texts.lineAt(text, text.indexOf("Why?")))
                .contains("\"needs_partial_repair\":[],\"needs_regeneration\":[],\"unfixable\":[],\"warnings\":[]")
                .contains("\"cot_structure\":{\"status\":\"PASS\",\"violations\":[]}")
                .contains(
                        "\"followup_quality\":{\"status\":\"FAIL\",\"violations\":[\"Turn 3 starts with [No Thinking] twice\"]}")
                .contains("\"stats\":{\"turns\":6,\"cot_chars\":"
                        + task.at("/conversations/1/reasoning").asText().length() + ",\"answer_chars\":"
                        + task.at("/conversations/1/content").asText().length() + ",\"code_lines\":330}");
    }

    @Test
    void givesTheMeasuredValueAndTheLimit() {
        Report report = Checks.check(
                SampleTasks.with(1, SampleTasks.part("executable_code", old -> SampleTasks.code(280))), AUTO);

        assertThat(report.findings())
                .singleElement()
                .extracting(Finding::measured, Finding::limit)
                .containsExactly(280L, 300L);
    }

    @ParameterizedTest
    @CsvSource({"RECORD,''", "WHOLE_JSON_FILE,L file-wrapping", "PART_OF_JSON_FILE,L file-wrapping"})
    void aBareObjectIsAFaultOnlyInAJsonFile(Framing framing, String expected) {
        RawRecord record =
                new RawRecord(Payload.of(Json.write(SampleTasks.clean(1))), new Source("a", 1, 1), framing, null);

        assertThat(Checks.summary(Checks.VALIDATOR.inspect(record, AUTO).report()))
                .isEqualTo(expected);
    }

    @Test
    void everyRuleIsDocumented() {
        assertThat(Rules.all())
                .extracting(RuleDefinition::id)
                .doesNotHaveDuplicates()
                .allMatch(id -> id.matches("[a-z]+(-[a-z]+)*"));
        assertThat(Rules.all())
                .extracting(RuleDefinition::doc)
                .allSatisfy(doc -> assertThat(List.of(doc.finds(), doc.why(), doc.bad(), doc.good(), doc.advice()))
                        .noneMatch(String::isBlank));
    }
}
