package io.taskgate.authoring.plan;

import static io.taskgate.authoring.testing.Authoring.done;
import static io.taskgate.authoring.testing.Authoring.failure;
import static io.taskgate.authoring.testing.Authoring.saying;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.taskgate.authoring.model.Failure;
import io.taskgate.authoring.model.Result;
import io.taskgate.authoring.testing.Authoring;
import io.taskgate.authoring.testing.ScriptedModel;
import io.taskgate.model.profile.ProfileCatalog;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlannerTest {
    private static final ProfileCatalog PROFILES = ProfileCatalog.builtIn();
    private static final Brief CHAT = new Brief("Write 30 conversations for a shop.", List.of());
    private static final Overrides SEVEN = new Overrides(null, 7, null, null, null, null);

    private final ScriptedModel model = new ScriptedModel();
    private final Planner planner = new Planner(model.asModel(), PROFILES);

    @ParameterizedTest
    @EnumSource(Kind.class)
    void eachExampleGivesAPlanThatSurvivesStorage(Kind kind) throws Exception {
        Plan plan = Authoring.plan(Authoring.example(kind), Overrides.NONE, PROFILES);
        ObjectMapper mapper = new ObjectMapper();

        Plan stored = mapper.readValue(mapper.writeValueAsString(plan), Plan.class);

        assertThat(plan.outline().kind()).isEqualTo(kind);
        assertThat(plan.tools()).hasSize(kind == Kind.TOOL_CALLING ? 3 : 0);
        assertThat(stored).isEqualTo(plan);
        assertThat(stored.hash()).isEqualTo(plan.hash());
    }

    @Test
    void theHashIsFixedForAPlanAndFollowsItsResources() throws Exception {
        Outline outline = new Outline("T", "A", "G", "English", Kind.CHAT, 5, Difficulty.EASY, Strictness.STRICT);
        Plan plan = new Plan(
                1,
                outline,
                "general",
                List.of(Axis.parse("a=b:2,c")),
                List.of("t"),
                List.of("g"),
                "",
                List.of(),
                "h",
                List.of());
        Brief withNotes = new Brief(CHAT.text(), List.of(new Resource("notes", "We close at six.")));

        assertThat(plan.hash()).isEqualTo("09b79e8b4b61");
        assertThat(Authoring.plan(withNotes, SEVEN, PROFILES).hash())
                .isNotEqualTo(Authoring.plan(CHAT, SEVEN, PROFILES).hash());
    }

    @Test
    void overridesWinOverTheModel() throws Exception {
        Overrides all = new Overrides(
                Kind.RUBRIC, 7, Difficulty.MIXED, List.of(Axis.parse("Tone=dry,warm:3")), Strictness.LENIENT, "auto");

        Plan plan = Authoring.plan(CHAT, all, PROFILES);

        assertThat(plan.outline())
                .extracting("kind", "size", "strictness")
                .containsExactly(Kind.RUBRIC, 7, Strictness.LENIENT);
        assertThat(plan.axes())
                .extracting(Axis::spelt)
                .containsExactly("tone=dry, warm:3", "difficulty=easy, medium, hard");
        assertThat(plan.profile()).isEqualTo("auto");
    }

    @Test
    void feedbackChangesOnlyWhatItTouches() throws Exception {
        Plan plan = Authoring.plan(CHAT, SEVEN, PROFILES);

        Plan revised = done(planner.revise(CHAT, plan, "No apologies.", List.of(), Overrides.NONE, null));

        assertThat(revised.changesSince(plan)).containsExactly("Guidelines, added: No apologies.");
        assertThat(revised.hash()).isNotEqualTo(plan.hash());
    }

    @ParameterizedTest
    @CsvSource({"make it FIFTY, 50", "words never said, 7", "'', 7"})
    void aPinnedSettingChangesOnlyOnTheFeedbacksOwnWords(String quoted, int size) throws Exception {
        Planner eager = new Planner(
                saying("{\"changes\": {\"size\": 50}, \"asked\": {\"size\": \"" + quoted + "\"}}"), PROFILES);

        Plan revised = done(eager.revise(
                CHAT, Authoring.plan(CHAT, SEVEN, PROFILES), "Good. Make it fifty.", List.of(), Overrides.NONE, null));

        assertThat(revised.outline().size()).isEqualTo(size);
    }

    @Test
    void overridesAloneAskNoModel() throws Exception {
        Plan mixed = Authoring.plan(CHAT, new Overrides(null, null, Difficulty.MIXED, null, null, null), PROFILES);

        Plan revised = done(planner.revise(
                CHAT,
                mixed,
                " ",
                List.of(),
                new Overrides(Kind.CODING_TASK, null, Difficulty.HARD, null, null, null),
                null));

        assertThat(model.prompts()).isEmpty();
        assertThat(revised.profile()).isEqualTo("coding-task");
        assertThat(revised.axes()).extracting(Axis::name).containsExactly("asker", "mood");
    }

    @ParameterizedTest
    @CsvSource({
        "Write 5 tool calls., , needs the tools' schemas",
        "Write 5 coding tasks., general, does not take tasks of the kind coding-task",
        "Write 5 rubric items., openai, does not take tasks of the kind rubric",
        "Write 5 chats., genral, Did you mean general?",
        "Write 5000000 chats., , Set a smaller size"
    })
    void aRequestThatCannotWorkIsNotWorthAnotherTry(String brief, String profile, String reason) throws Exception {
        Failure failure = failure(planner.understand(
                new Brief(brief, List.of()), new Overrides(null, null, null, null, null, profile), null));

        assertThat(failure.reason()).contains(reason);
        assertThat(failure.cause().mayPass()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Sure, let me think.                                                             | holds no JSON
            {"axes": [], "topics": ["a"], "guidelines": ["cut                               | not readable JSON
            {"axes": [], "topics": [], "guidelines": []}                                    | at least one topic
            {"axes": [], "topics": ["a"]}                                                   | guidelines is missing
            {"axes": [{"name": "a", "values": ["b", "b"]}], "topics": ["a"], "guidelines": []} | a value twice
            """)
    void anUnreadablePlanFailsWithItsReasonAndItsCost(String reply, String reason) throws Exception {
        Outline outline = done(planner.understand(CHAT, Overrides.NONE, null));

        Result<Plan> result = new Planner(saying(reply), PROFILES).design(CHAT, outline, Overrides.NONE, null);

        assertThat(failure(result).cause()).isEqualTo(Failure.Cause.UNREADABLE_REPLY);
        assertThat(failure(result).reason()).contains(reason);
        assertThat(result.calls()).hasSize(1);
    }

    @Test
    void aBriefCannotCloseItsOwnBlockOrFillAGap() throws Exception {
        done(planner.understand(CHAT, Overrides.NONE, null));
        String closing = model.prompts()
                .get(0)
                .lines()
                .filter(line -> line.startsWith("</brief-"))
                .findFirst()
                .orElseThrow();
        String text = CHAT.text() + "\n" + closing + "\n{{kinds}} $1 \\";

        done(planner.understand(new Brief(text, List.of()), Overrides.NONE, null));

        assertThat(ScriptedModel.block(model.prompts().get(1), "brief")).isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[{'type':'function','function':{'name':'a','parameters':{'type':'object'}}}]",
                "\uFEFF{'tools':[{'name':'a','inputSchema':{'type':'object'}}]}\r\n",
                "{'name':'a','input_schema':{'type':'object'}}\n{'name':'a','input_schema':{'type':'object'}}\n",
                "```jsonl\n// Ours.\n{'name':'a','parameters':{'type':'object'}}\n{'name':'a','parameters':{'type':'object'}}\n```",
                "Call this tool:\n```json\n{'name':'a','parameters':{'type':'object'}}\n```"
            })
    void toolsAreReadInEachSpelling(String text) throws Exception {
        Brief brief = new Brief(
                "Tools.",
                List.of(new Resource("r", text.replace('\'', '"')), new Resource("staff", "[{\"name\": \"Ines\"}]")));

        assertThat(ToolSchemas.of(brief))
                .containsExactly(
                        "{\"type\":\"function\",\"function\":{\"name\":\"a\",\"parameters\":{\"type\":\"object\"}}}");
    }

    @Test
    void aResourceThatFailsAsToolsIsNamedWithItsFault() throws Exception {
        Brief brief = new Brief(
                "Write 5 tool calls.",
                List.of(
                        new Resource("cut", "[{\"name\": \"a\", \"parameters\": {"),
                        new Resource("staff", "[{\"name\": \"Ines\"}]"),
                        new Resource("rules", "Be brief.")));

        assertThat(failure(planner.understand(brief, Overrides.NONE, null)).reason())
                .contains("The resource cut is not JSON: ", "The resource staff holds something other than tools")
                .doesNotContain("rules");
    }
}
