package io.taskgate.gateway.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.taskgate.gateway.Samples;
import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.event.WorkOrder;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.routing.Scope;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PromptsTest {

    static Stream<Arguments> prompts() {
        return Stream.of(
                argumentSet(
                        "a whole task",
                        Json.write(Samples.shortCode(1).without("document")),
                        "coding-task",
                        Scope.RECORD,
                        List.of(
                                "The field document is missing",
                                "at least 300 lines",
                                "@@@ executable_code\n",
                                "@@@ document\n",
                                "req_id: ...\ndescription: ..."),
                        List.of("@@@ training_data_id", "@@@ task_type", "@@@ model_used_generation")),
                argumentSet(
                        "follow-ups",
                        Json.write(Samples.badFollowUp(1)),
                        "coding-task",
                        Scope.FOLLOW_UPS,
                        List.of(
                                "only turns 3 to 6",
                                "(/conversations/3/content)",
                                "\"executable_code\": \"def",
                                "@@@ turn_6_assistant\n"),
                        List.of("@@@ turn_1", "@@@ summary")),
                argumentSet(
                        "a cut-off task",
                        "{\"summary\": \"A pump that",
                        "coding-task",
                        Scope.RECORD,
                        List.of("\n{\"summary\": \"A pump that\n", "is cut off:", "@@@ task_type\n"),
                        List.of("@@@ training_data_id")),
                argumentSet(
                        "a chat record",
                        "{\"messages\": [{\"role\": \"user\", \"content\": \"Hi?\"}, 7]}",
                        "general",
                        Scope.RECORD,
                        List.of("Hi?", "one valid JSON object", "user, assistant, system"),
                        List.of("@@@")));
    }

    @ParameterizedTest
    @MethodSource("prompts")
    void asksForWhatTheFindingsAndTheProfileNeed(
            String record, String profile, Scope scope, List<String> present, List<String> absent) {
        String prompt = Rewriting.of(record, ProfileCatalog.builtIn().get(profile), scope)
                .prompt();

        assertThat(prompt).contains(present).doesNotContain(absent).doesNotContain("{{");
    }

    @Test
    void tellsALaterAttemptWhatWasWrongWithTheLast() {
        String record = Json.write(Samples.shortCode(1));
        WorkOrder first = Samples.order(record, Samples.CODING, Scope.RECORD);
        WorkOrder second = new WorkOrder(
                first.task(), first.progress(), first.findings(), first.scope(), first.requirements(), "It was empty");

        Rewrite rewrite = (Rewrite) Plan.of(second, Payload.of(record), Samples.CODING, Limits.DEFAULT);

        assertThat(rewrite.prompt()).contains("The previous attempt could not be used. It was empty");
    }

    @Test
    void aRecordCannotCloseItsBlockOrFillAGap() {
        String start = "{\"summary\": \"A pump {{form}} $1 ";
        String known =
                closingTag(Rewriting.of(start, Samples.CODING, Scope.RECORD).prompt());

        String prompt =
                Rewriting.of(start + known, Samples.CODING, Scope.RECORD).prompt();

        assertThat(closingTag(prompt)).isNotEqualTo(known);
        assertThat(prompt).contains(start + known + "\n" + closingTag(prompt));
    }

    private static String closingTag(String prompt) {
        return "</"
                + Pattern.compile("<(record-\\w+>)")
                        .matcher(prompt)
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group(1);
    }
}
