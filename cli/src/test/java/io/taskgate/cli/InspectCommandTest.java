package io.taskgate.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.taskgate.model.SampleChats;
import io.taskgate.model.SampleTasks;
import java.util.Map;
import org.junit.jupiter.api.Test;

class InspectCommandTest {
    private static final String RECORDS =
            SampleChats.json("{'text':'Skipped.'}\n" + SampleChats.answering("At noon.\\nOr so 🌊"));

    @Test
    void showsTheTemplateTheMaskAndTheCut() {
        Run run = Run.with(Map.of(), RECORDS, "inspect", "-", "--record", 2, "--max-tokens", 15);

        assertThat(run.out()).contains("""
                  <|im_start|>user
                  When is high tide?<|im_end|>
                  <|im_start|>assistant
                > At noon
                ----- the limit of 15 tokens cuts here -----
                > .
                > Or so 🌊<|im_end|>
                """, "leaving 2 trained", "o200k_base");
    }

    @Test
    void theTokensOfTheJsonFormSpellTheWholeText() {
        JsonNode answer = SampleTasks.parse(
                Run.with(Map.of(), RECORDS, "inspect", "-", "--record", 2, "--json", "--tokenizer", "cl100k_base")
                        .out());

        assertThat(answer.get("tokenizer").asText()).isEqualTo("cl100k_base");
        assertThat(answer.at("/sequences/0/tokens")
                        .valueStream()
                        .filter(token -> token.get("trained").asBoolean())
                        .map(token -> token.get("text").asText())
                        .collect(joining()))
                .isEqualTo("At noon.\nOr so 🌊<|im_end|>");
    }

    @Test
    void showsEachSideOfAPairAndMasksSecrets() {
        Run run = Run.with(
                Map.of(),
                SampleChats.json("{'prompt':'Key?','chosen':'No.','rejected':'" + SampleChats.SECRET + "'}"),
                "inspect",
                "-");

        assertThat(run.out())
                .contains("chosen:", "rejected:", "It fails secret")
                .doesNotContain(SampleChats.SECRET);
    }

    @Test
    void saysHowManyRecordsThereAre() {
        assertThat(Run.with(Map.of(), RECORDS, "inspect", "-", "--record", 3))
                .isEqualTo(new Run(2, "", "error: There is no record 3; the input has 2 records.\n"));
    }
}
