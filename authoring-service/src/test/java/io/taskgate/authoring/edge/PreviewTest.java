package io.taskgate.authoring.edge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.taskgate.authoring.plan.ExampleBriefs;
import io.taskgate.authoring.plan.Resource;
import io.taskgate.authoring.testing.ScriptedModel.Fault;
import io.taskgate.service.InfraResource;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
@WithTestResource(InfraResource.class)
@WithTestResource(ScriptedResource.class)
class PreviewTest extends RunningServices {
    @ParameterizedTest
    @CsvSource({
        "chat, Assistant",
        "tool-calling, Calls track_parcel",
        "coding-task, Answer: executable code",
        "rubric, model-judged",
        "harbor, was not executed"
    })
    void everyKindGetsThreeReadableTasksThatPassedTheGates(String kind, String shown) {
        Resource tools = ExampleBriefs.all().get(1).resources().get(0);
        send("PUT", "/api/v1/resources/parcel-tools", tools.text().getBytes(UTF_8));
        String brief =
                create("{'text': 'Write 20 from parcel-tools.', 'kind': '%s', 'dataset': 'a-%<s'}".formatted(kind));

        JsonNode ready = reach(brief, "preview_ready");

        assertThat(ready.get("resources")).hasToString("[\"parcel-tools\"]");
        assertThat(ready.at("/preview/estimate/cost_usd").decimalValue()).isPositive();
        await().untilAsserted(() ->
                assertThat(accepted("a-" + kind + ".previews")).hasSize(3).allMatch(text("/api/v1" + brief)::contains));
        assertThat(text(brief)).contains(shown, "Approve and write");
        assertThat(get("/datasets/a-" + kind).path("status").asInt()).isEqualTo(404);
    }

    @Test
    void saysWhyThereIsNoCleanPreviewAndTriesAgain() {
        model.always(Fault.BAD).script(Fault.UNREADABLE, Fault.NONE);
        String brief = create("{'text': 'Write 20 chats.'}");

        JsonNode failed = reach(brief, "preview_failed");

        assertThat(failed.get("problem").asText())
                .contains("1 of the 3 tasks passed", "Of 9 drafts", "7 rejected as", "1 discarded as unreadable-reply");
        assertThat(failed.get("waypoints").findValuesAsText("status"))
                .containsExactly("done", "done", "failed", "pending");
        assertThat(post(brief + "/approval", "").get("detail").asText()).contains("no clean preview");

        model.always(Fault.NONE);
        post(brief + "/feedback", "");
        assertThat(reach(brief, "preview_ready").get("rounds").findValuesAsText("clean"))
                .containsExactly("false", "true");
    }

    @Test
    void tryingAgainKeepsTheFeedbackOfARevisionThatFailed() {
        String brief = create("{'text': 'Write 20 chats.'}");
        reach(brief, "preview_ready");
        model.always(Fault.UNREADABLE);
        post(brief + "/feedback", "{'text': 'Make it 30.', 'difficulty': 'hard'}");
        assertThat(reach(brief, "preview_failed").get("problem").asText()).contains("no usable plan");
        post(brief + "/feedback", "");
        reach(brief, "preview_failed");

        model.always(Fault.NONE);
        post(brief + "/feedback", "");

        assertThat(reach(brief, "preview_ready").at("/preview/plan/outline").toString())
                .contains("\"size\":30,\"difficulty\":\"hard\"");
    }

    @Test
    void feedbackMendsABriefThatCouldNotBePlanned() {
        String brief = create("{'text': 'Write 20 with tools.', 'size': 7}");
        assertThat(reach(brief, "preview_failed").get("problem").asText()).contains("needs the tools' schemas");

        send(
                "PUT",
                "/api/v1/resources/late-tools",
                ExampleBriefs.all().get(1).resources().get(0).text().getBytes(UTF_8));
        post(brief + "/feedback", "{'text': 'They are in late-tools.', 'difficulty': 'hard'}");

        JsonNode ready = reach(brief, "preview_ready");
        assertThat(ready.get("resources")).hasToString("[\"late-tools\"]");
        assertThat(ready.at("/preview/plan/outline").toString()).contains("\"size\":7,\"difficulty\":\"hard\"");
        assertThat(model.prompts().get(model.prompts().size() - 1)).contains("They are in late-tools.");
    }

    @Test
    void keepsEveryRoundAndShowsWordsAsText() {
        String brief = create("{'text': 'Write 20 chats <script>alert(1)</script>.'}");
        JsonNode first = reach(brief, "preview_ready").get("preview");

        post(brief + "/feedback", "{'text': 'Make it 30 <img src=x>.', 'round': 1}");
        JsonNode second = reach(brief, "preview_ready");

        assertThat(second.at("/rounds/1/changes/0").asText()).isEqualTo("Size: 20 → 30");
        assertThat(second.at("/preview/tasks").findValuesAsText("task_id"))
                .hasSize(3)
                .doesNotContainAnyElementsOf(first.findValuesAsText("task_id"));
        assertThat(get(brief + "?round=1").get("preview")).isEqualTo(first);
        assertThat(post(brief + "/feedback", "{'text': 'More.', 'round': 1}")
                        .get("status")
                        .asInt())
                .isEqualTo(409);
        assertThat(text(brief))
                .contains("&lt;script&gt;", "&lt;img src=x&gt;")
                .doesNotContain("<script>alert", "<img src=x");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {}                                       | The brief is empty
            [1]                                      | one JSON object
            {'text': 'a', 'sise': 5}                 | Did you mean size?
            {'text': 'a', 'size': '5'}               | must be a whole number
            {'text': 'a', 'size': 0}                 | from 1 to 100,000
            {'text': 'a', 'kind': 'poem'}            | must be one of chat
            {'text': 'a', 'axes': ['tone']}          | NAME=VALUE
            {'text': 'a', 'profile': 'genral'}       | general
            {'text': 'a', 'resources': ['nothing']}  | No resource is named
            {'text': 'a', 'dataset': '../x'}         | cannot be a dataset
            {'text': 'a', 'dataset': 'x.previews'}   | not end in it
            {'text': 'a\\u0000'}                     | NUL
            """)
    void namesWhatIsWrongWithABrief(String body, String complaint) {
        JsonNode problem = post("/briefs", body);

        assertThat(problem.path("status").asInt()).isEqualTo(400);
        assertThat(problem.path("detail").asText()).contains(complaint);
    }

    @Test
    void storesAResourceAsTextAndRefusesOtherFilesAndSecrets() {
        send("PUT", "/api/v1/resources/menu?source=menu.txt", "Café\r\nTea".getBytes(Charset.forName("UTF-16")));
        assertThat(get("/resources/menu").get("text").asText()).isEqualTo("Café\nTea");
        assertThat(get("/resources").get("resources").findValuesAsText("source"))
                .contains("menu.txt");

        assertThat(send("PUT", "/api/v1/resources/menu", "%PDF-1.7".getBytes(UTF_8))
                        .body())
                .contains("is not plain text");
        assertThat(send(
                                "PUT",
                                "/api/v1/resources/menu",
                                ("a\nhf_" + "jKlMnOpQrStUvWxYzaBcDeFgHiJkLmNoPq").getBytes(UTF_8))
                        .body())
                .contains("secret", "line 2")
                .doesNotContain("jKlM");
        assertThat(send("PUT", "/api/v1/resources/a%20b", new byte[] {'a'}).statusCode())
                .isEqualTo(400);
        assertThat(send("DELETE", "/api/v1/resources/menu", new byte[0]).statusCode())
                .isEqualTo(200);
        assertThat(get("/resources/menu").get("status").asInt()).isEqualTo(404);
    }
}
