package io.taskgate.gateway.rewrite;

import static io.taskgate.gateway.rewrite.Attempt.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.taskgate.model.BundleContext;
import io.taskgate.model.RecordContext;
import io.taskgate.model.profile.Profile;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.profile.ProfileException;
import io.taskgate.model.routing.Change;
import io.taskgate.model.routing.Reason;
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

class PlanTest {
    private static final String KEY = "hf_" + "a1B2c3".repeat(6);
    private static final String UNANSWERED = json("{'messages':[{'role':'user','content':'Hi?'}]}");

    @TempDir
    Path folder;

    static Stream<Arguments> refused() {
        String system = json("[{'type':'text','text':'Use " + KEY + "'}]");
        RecordContext bundle =
                RecordContext.of(new BundleContext("sft", "train", null, null, system, Map.of(), List.of()));
        RecordContext mapped = new RecordContext(null, Map.of("prompt", "ask", "completion", "reply"), null);
        RecordContext none = RecordContext.NONE;
        return Stream.of(
                argumentSet("a key in metadata", "{'note':'" + KEY + "','prompt':'Hi?'}", none, Reason.SECRET),
                argumentSet("an escaped key", "{'prompt':'\\u0068" + KEY.substring(1) + "'}", none, Reason.SECRET),
                argumentSet("a key in broken JSON", "{'prompt':'Use " + KEY + " and", none, Reason.SECRET),
                argumentSet("a key in the bundle", UNANSWERED, bundle, Reason.SECRET),
                argumentSet("an empty instruction", "{'instruction':' ','output':'Hello.'}", none, Reason.NO_PROMPT),
                argumentSet(
                        "only a system prompt",
                        "{'messages':[{'role':'system','content':'Be kind.'}]}",
                        none,
                        Reason.NO_PROMPT),
                argumentSet(
                        "only candidates", "{'prompt':'','chosen':'Yes.','rejected':'No.'}", none, Reason.NO_PROMPT),
                argumentSet("an empty mapped prompt", "{'ask':'','reply':'Hello.'}", mapped, Reason.NO_PROMPT));
    }

    @ParameterizedTest
    @MethodSource("refused")
    void refusesWithoutACall(String record, RecordContext context, String code)
            throws InterruptedException, IOException {
        Attempt attempt =
                Attempt.of(json(record), "Hello.", profile("rules: {secret: null, bundle-record: null}"), context);

        assertThat(attempt.prompts()).isEmpty();
        assertThat(((Change.Refused) attempt.change()).reason().code()).isEqualTo(code);
        assertThat(attempt.change().toString()).doesNotContain("a1B2");
    }

    @Test
    void aProfileReplacesATemplate() throws InterruptedException, IOException {
        Profile profile = profile("prompts: {answer: 'In Norwegian: {{ target }} {{data}}'}");

        Attempt attempt = Attempt.of(UNANSWERED, "Hei.", profile, RecordContext.NONE);

        assertThat(attempt.prompts().get(0))
                .startsWith("In Norwegian: - the assistant's answer")
                .contains("<record-", "Hi?");
    }

    @ParameterizedTest
    @CsvSource({
        "anwser: \"{{data}}\", Did you mean answer?",
        "answer: \"{{data}} {{traget}}\", Did you mean target?",
        "record: \"{{data}} {{turns}}\", has no slot \"turns\"",
        "fields: Write it., needs {{data}}"
    })
    void aFaultyTemplateIsFoundWhenTheProfileLoads(String template, String message) {
        assertThatThrownBy(() -> profile("prompts:\n  " + template))
                .isInstanceOf(ProfileException.class)
                .hasMessageContaining(message);
    }

    private Profile profile(String yaml) throws IOException {
        Path file = Files.writeString(folder.resolve("own.yaml"), "version: 1\nextends: general\n" + yaml + "\n");
        return ProfileCatalog.builtIn().getOrRead(file.toString());
    }
}
