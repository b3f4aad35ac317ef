package io.taskgate.gateway.edge;

import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.client.WireMock.containing;
import static com.github.tomakehurst.wiremock.client.WireMock.forbidden;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.serverError;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.taskgate.gateway.Samples;
import io.taskgate.model.routing.Reason;
import io.taskgate.service.InfraResource;
import org.junit.jupiter.api.Test;

@QuarkusTest
@WithTestResource(InfraResource.class)
@WithTestResource(ModelResource.class)
class FailingRecordTest extends RunningGateway {

    @Test
    void rejectsTheLastRecordInTheQueueWhenOnlyItFailsTheServer() {
        model.stubFor(post(anyUrl())
                .withRequestBody(containing(Suspects.CHECK))
                .willReturn(okJson(Samples.completion("OK", "stop"))));
        reply(21, serverError().withBody("The worker died"));
        reply(22, freshTask(22));
        submit(21, Samples.shortCode(21));
        await().until(() -> calls(21) > 0);

        submit(22, Samples.shortCode(22));

        JsonNode rejection = outcome(TOPICS.rejected(), 21);
        assertThat(rejection.get("reason").asText()).isEqualTo(Reason.MODEL_TIMEOUT);
        assertThat(rejection.toString()).contains("The worker died");
        assertThat(jobs(21, "true")).isEqualTo(1);
    }

    @Test
    void rejectsARecordThatAloneIsForbiddenAndPausesNothing() {
        model.stubFor(post(anyUrl())
                .withRequestBody(containing(Suspects.CHECK))
                .willReturn(okJson(Samples.completion("OK", "stop"))));
        reply(25, forbidden().withBody("Your input was flagged by moderation"));

        submit(25, Samples.shortCode(25));

        JsonNode rejection = outcome(TOPICS.rejected(), 25);
        assertThat(rejection.get("reason").asText()).isEqualTo(Reason.MODEL_REFUSED);
        assertThat(rejection.toString()).contains("flagged by moderation").doesNotContain("API_KEY");
        assertThat(jobs(25, "tries = 0")).isEqualTo(1);
        assertThat(regeneration(25).get("state").asText()).isEqualTo("running");
        assertThat(regeneration(25).get("by_scope").findValuesAsText("scope")).containsExactly("check");
    }

    @Test
    void rejectsNothingWhenEveryCallIsForbidden() {
        model.resetAll();
        model.stubFor(post(anyUrl()).willReturn(forbidden()));
        submit(26, Samples.shortCode(26));
        await().until(() -> jobs(26, "tries >= 3") == 1);
        assertThat(regeneration(26).get("cause").asText()).isEqualTo("credentials");

        reply(26, freshTask(26));

        assertThat(outcome(TOPICS.accepted(), 26).get("training_data_id").asText())
                .isEqualTo("TD-26");
        assertThat(jobs(26, "true")).isEqualTo(1);
    }

    @Test
    void rejectsNothingInAnOutage() {
        model.resetAll();
        model.stubFor(post(anyUrl()).willReturn(serverError()));
        submit(23, Samples.shortCode(23));
        submit(24, Samples.shortCode(24));
        await().until(() -> jobs(23, "tries >= 4") + jobs(24, "tries >= 4") == 2);
        assertThat(regeneration(23).get("cause").asText()).isEqualTo("server_error");

        reply(23, freshTask(23));
        reply(24, freshTask(24));

        assertThat(outcome(TOPICS.accepted(), 23).get("training_data_id").asText())
                .isEqualTo("TD-23");
        assertThat(outcome(TOPICS.accepted(), 24).get("training_data_id").asText())
                .isEqualTo("TD-24");
    }
}
