package io.taskgate.gateway.rewrite;

import static io.taskgate.gateway.rewrite.Attempt.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.taskgate.model.RecordContext;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.routing.Change;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NonAnswersTest {
    private static final String REFUSAL = "I'm sorry, but I can't do that.";
    private static final String UNANSWERED =
            json("{'messages':[{'role':'user','content':'Hi?'},{'role':'assistant','content':''}]}");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            I'm sorry, but I can't do that.                   | is a refusal or disclaimer
            [Insert answer here]                              | is only the placeholder
            Here is the text for /messages/1/content: Hello.  | speaks of the record
            {"content": "Hello."}                             | is wrapped in a JSON object
            {"role": "assistant", "content": "Hello."}        | is wrapped in a JSON object
            """)
    void wordsAboutTheJobAreNotData(String reply, String problem) throws InterruptedException {
        Attempt attempt = Attempt.of(UNANSWERED, reply);

        assertThat(((Change.UnusableReply) attempt.change()).problem()).contains(problem);
        assertThat(attempt.text()).isEqualTo(UNANSWERED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Write {{name}} in the template.", "{\"content\": \"Hello.\", \"words\": 1}", "[1, 2]"})
    void anAnswerMayShowSlotsAndJson(String reply) throws InterruptedException {
        assertThat(Attempt.of(UNANSWERED, reply).change()).isInstanceOf(Change.Regenerated.class);
    }

    @Test
    void aRecordThatRefusedAlreadyMayRefuseAgain() throws InterruptedException {
        String record = json(
                "{'messages':[{'role':'user','content':'Hi?'},{'role':'assistant','content':'I cannot assist with it.'},"
                        + "{'role':'user','content':'Please?'},{'role':'assistant','content':''}]}");

        assertThat(Attempt.of(record, REFUSAL).change()).isInstanceOf(Change.Regenerated.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "off", "{severity: off}"})
    void aProfileThatAllowsRefusalsTakesThem(String off, @TempDir Path folder)
            throws InterruptedException, IOException {
        Path file = Files.writeString(
                folder.resolve("safety.yaml"),
                "version: 1\nextends: general\nrules: {refusal-boilerplate: " + off + "}\n");
        Profile profile = ProfileCatalog.builtIn().getOrRead(file.toString());

        assertThat(Attempt.of(UNANSWERED, REFUSAL, profile, RecordContext.NONE).change())
                .isInstanceOf(Change.Regenerated.class);
    }
}
