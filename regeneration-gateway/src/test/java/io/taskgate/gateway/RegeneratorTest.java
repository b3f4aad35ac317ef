package io.taskgate.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.taskgate.model.Limits;
import io.taskgate.model.Payload;
import io.taskgate.model.event.WorkOrder;
import io.taskgate.model.json.Json;
import io.taskgate.model.profile.ProfileCatalog;
import io.taskgate.model.routing.Change;
import io.taskgate.model.routing.Reason;
import io.taskgate.model.routing.Scope;
import java.time.Clock;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegeneratorTest {
    private final Regenerator withoutModel =
            new Regenerator(null, ProfileCatalog.builtIn(), Limits.DEFAULT, Clock.systemUTC());

    @Test
    void saysWhatTheTaskNeededAndWhichSettingsGiveAModel() throws InterruptedException {
        Reason reason = refusal(Json.write(Samples.badFollowUp(1)), Scope.FOLLOW_UPS);

        assertThat(reason.code()).isEqualTo(Reason.NO_MODEL);
        assertThat(reason.detail()).contains("follow-up turns", "Turn 4", "TASKGATE_MODEL_URL", "TASKGATE_MODEL_NAME");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "{\"a\":",
                "{\"a\": \"some words\"}",
                "{\"training_data_id\": \"TD-1\", \"document\": \"manual\", \"conversations\": []}",
                "{\"conversations\": [{\"role\": \"user\", \"content\": \"[Thinking] \"}, {\"reasoning\": \"<think></think>\"}]}",
                "{\"conversations\": [{\"role\": \"user\", \"content\": \"[Thinking] \\n",
                "{\"conversations\": 7, \"summary\": null}"
            })
    void refusesARecordWithNothingToWorkFrom(String record) throws InterruptedException {
        assertThat(refusal(record, Scope.RECORD).code()).isEqualTo(Reason.NO_PROMPT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"summary\": \"A token bucket.\"}",
                "{\"conversations\": \"Design a token bucket.\"}",
                "{\"conversations\": [{\"from\": \"human\", \"value\": \"设计令牌桶\"}]}",
                "[{\"conversations\": [{\"role\": \"user\", \"content\": \"[Thinking] Design a token buck",
                "{\"a\": 1 \"conversations\": [{\"role\": \"user\", \"content\": \"Design a token bucket.\"}]}"
            })
    void wantsAModelForARecordThatStillHasItsProblem(String record) throws InterruptedException {
        assertThat(refusal(record, Scope.RECORD).code()).isEqualTo(Reason.NO_MODEL);
    }

    @Test
    void answersAnOrderThatItFailsOn() throws InterruptedException {
        String record = Json.write(Samples.shortCode(1));
        WorkOrder sound = Samples.order(record, Samples.CODING, Scope.RECORD);
        WorkOrder broken = new WorkOrder(
                sound.task(), sound.progress(), Collections.singletonList(null), Scope.RECORD, List.of(), null);

        Reason reason = refusal(broken, record);

        assertThat(reason.code()).isEqualTo(Reason.REGENERATION_FAILED);
        assertThat(reason.detail()).contains("NullPointerException at ");
    }

    @Test
    void answersAnOrderWhoseProfileItLacks() throws InterruptedException {
        WorkOrder sound = Samples.order("{}", Samples.CODING, Scope.RECORD);
        WorkOrder order = new WorkOrder(
                sound.task().withProfile("elsewhere"), sound.progress(), List.of(), Scope.RECORD, List.of(), null);

        assertThat(refusal(order, "{}").detail()).contains("unknown profile \"elsewhere\"");
    }

    private Reason refusal(String record, Scope scope) throws InterruptedException {
        return refusal(Samples.order(record, Samples.CODING, scope), record);
    }

    private Reason refusal(WorkOrder order, String record) throws InterruptedException {
        Outcome.Answered answer = (Outcome.Answered) withoutModel.regenerate(order, Payload.of(record));
        assertThat(answer.text()).isEqualTo(Payload.of(record));
        return ((Change.Refused) answer.change()).reason();
    }
}
