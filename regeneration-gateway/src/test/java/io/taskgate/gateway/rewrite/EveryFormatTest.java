package io.taskgate.gateway.rewrite;

import static io.taskgate.gateway.rewrite.Attempt.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.taskgate.model.RecordContext;
import io.taskgate.model.SampleTasks;
import io.taskgate.model.routing.Change;
import io.taskgate.model.routing.Scope;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EveryFormatTest {
    private static final String ASK = "{'role':'user','content':'Hi?'}";
    private static final String HUMAN = "{'from':'human','value':'Hi?'}";
    private static final String HELLO = "{'role':'assistant','content':'Hello.'}";
    private static final String SCHEMA =
            "{'name':'time','parameters':{'type':'object','properties':{'city':{'type':'string'}},'required':['city']}}";
    private static final String TOOLS = "'tools':[{'type':'function','function':" + SCHEMA + "}],";
    private static final String CALL = json("{'name':'time','arguments':{'city':'Oslo'}}");

    /** In a sketch, «before|after» is all that may change. */
    static Stream<Arguments> faults() {
        return Stream.of(
                answer(
                        "an empty answer",
                        "'messages':[" + ASK + ",{'role':'assistant','content':'«|Hello.»','weight':1}]"),
                answer("a null answer", "'messages':[" + ASK + ",{'role':'assistant','content':«null|'Hello.'»}]"),
                answer(
                        "an earlier answer",
                        "'messages':[" + ASK + ",{'role':'assistant','content':'«Hi [INST]|Hello.»'}," + ASK + ","
                                + HELLO + "]"),
                answer("a missing answer", "'messages':[" + ASK + "«|," + HELLO + "»]"),
                answer(
                        "typed parts",
                        "'messages':[{'role':'user','content':[{'type':'text','text':'Hi?'}]}«|,{'role':'assistant','content':[{'type':'text','text':'Hello.'}]}»]"),
                answer(
                        "after a think block",
                        "'messages':[" + ASK
                                + ",{'role':'assistant','content':'<think>Greet.</think>\\n«[INST]|Hello.»'}]"),
                answer(
                        "beside reasoning",
                        "'messages':[" + ASK + ",{'role':'assistant','reasoning':'Greet.','content':'«|Hello.»'}]"),
                answer("sharegpt", "'conversations':[" + HUMAN + "«|,{'from':'gpt','value':'Hello.'}»]"),
                answer("alpaca", "'instruction':'Hi?','input':''«|,'output':'Hello.'»"),
                answer("alpaca history", "'instruction':'Hi?','output':'Yes.','history':[['Well?','«|Hello.»']]"),
                answer("a completion", "'question':'Hi?','answer':'«|Hello.»'"),
                answer("a listed completion", "'prompt':[" + ASK + "]«|,'completion':[" + HELLO + "]»"),
                answer("kto", "'prompt':'Hi?','label':false«|,'completion':'Hello.'»"),
                answer("equal sides", "'prompt':'Hi?','chosen':'Good day.','rejected':'«Good day.|Hello.»'"),
                answer(
                        "a missing side",
                        "'conversations':[" + HUMAN
                                + "],'chosen':{'from':'gpt','value':'Hi.'}«|,'rejected':{'from':'gpt','value':'Hello.'}»"),
                answer(
                        "an openai side",
                        "'input':{'messages':[" + ASK
                                + "]},'preferred_output':[{'role':'assistant','content':'«|Hello.»'}],'non_preferred_output':[{'role':'assistant','content':'No.'}]"),
                answer(
                        "a logged response",
                        "'request':{'model':'m','messages':[" + ASK
                                + "]},'response':{'model':'«m|writer»','choices':[{'finish_reason':'«length|stop»','message':{'role':'assistant','content':'«|Hello.»'}}]}"),
                argumentSet(
                        "a prompt that both sides repeat",
                        "'chosen':[{'role':'user','content':'«[INST] |»Hi?'}," + HELLO
                                + "],'rejected':[{'role':'user','content':'«[INST] |»Hi?'},{'role':'assistant','content':'No.'}]",
                        "Hi?",
                        Scope.TURN),
                call(
                        "arguments as text",
                        "'messages':[" + ASK
                                + ",{'role':'assistant','tool_calls':[{'id':'c1','type':'function','function':{'name':'time','arguments':'{«`town`:1|`city`:`Oslo`»}'}}]},{'role':'tool','tool_call_id':'c1','content':'12:00'},"
                                + HELLO + "]"),
                call(
                        "arguments as a value",
                        "'messages':[" + ASK
                                + ",{'role':'assistant','content':[{'type':'tool_use','id':'c1','name':'«clock|time»','input':{'city':'Oslo'}}]}]"),
                call(
                        "a call that is a turn",
                        "'conversations':[" + HUMAN
                                + ",{'from':'function_call','value':'{`name`:`time`,`arguments`:{`city`:«`Os|`Oslo`}}»'}]"),
                call(
                        "the second inline call",
                        "'messages':[" + ASK
                                + ",{'role':'assistant','content':'Wait. <tool_call>{`name`: `time`, `arguments`: {`city`: `Rome`}}</tool_call><tool_call>{`name`:`time`,`arguments`:{`city`:«7|`Oslo`»}}</tool_call>'}]"),
                argumentSet(
                        "a role",
                        "'messages':[{'role':'«asker|user»','content':'Hi?'}," + HELLO + "]",
                        "@@@ part_1\nuser",
                        Scope.FIELDS),
                argumentSet(
                        "two parts",
                        "'prompt':'Hi?','chosen':'«|Hello.»','rejected':'«|No.»'",
                        "Sure!\n@@@ part_1\nHello.\n\n@@@ part_2\nNo.\n@@@ end",
                        Scope.PARTS),
                argumentSet(
                        "a broken list",
                        "'input':{'seed':1,'messages':[" + ASK + "«,7|»]},'preferred_output':[" + HELLO
                                + "],'non_preferred_output':'No.'",
                        json("{'input':{'seed':2,'messages':[" + ASK + "]},'preferred_output':[" + HELLO
                                + "],'non_preferred_output':'No.'}"),
                        Scope.RECORD));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void changesOnlyTheFaultyPartAndPasses(String sketch, String reply, Scope scope) throws InterruptedException {
        Attempt attempt = Attempt.of(side(sketch, 1), reply);

        assertThat(attempt.change()).isEqualTo(new Change.Regenerated(scope, Rewriting.MODEL));
        assertThat(attempt.text()).isEqualTo(side(sketch, 2));
        assertThat(attempt.left()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("faults")
    void takesOnlyThatPartFromAWholeRecord(String sketch) throws InterruptedException {
        String whole = side(sketch, 2).replace("r1", "r2").replace("1.50", "9").replace("12:00", "13:00");

        Attempt attempt = Attempt.of(side(sketch, 1), "Here it is:\n```json\n" + whole + "\n```");

        assertThat(attempt.text()).isEqualTo(side(sketch, 2));
    }

    @Test
    void writesAMappedColumn() throws InterruptedException {
        RecordContext mapped = new RecordContext(null, Map.of("prompt", "ask", "completion", "reply"), null);

        Attempt attempt = Attempt.of(json("{'ask':'Hi?'}"), "Hello.", Attempt.GENERAL, mapped);

        assertThat(attempt.text()).isEqualTo(json("{'ask':'Hi?','reply':'Hello.'}"));
        assertThat(attempt.left()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'answer':4}", "{'question':'Why?','answer':'So.'}", "{'text':'Hello.'}", "[1, 2]"})
    void anAnswerMayBeJson(String answer) throws InterruptedException {
        Attempt attempt = Attempt.of(json("{'messages':[" + ASK + "]}"), json(answer));

        assertThat(SampleTasks.parse(attempt.text()).at("/messages/1/content").asText())
                .isEqualTo(json(answer));
    }

    static Stream<Arguments> unusable() {
        String unanswered = "{" + TOOLS + "'messages':[" + ASK
                + ",{'role':'assistant','tool_calls':[{'id':'c1','function':" + CALL + "}]},";
        return Stream.of(
                argumentSet(
                        "a record with no answer",
                        "{'messages':[" + ASK + "]}",
                        "{'messages':[" + ASK + "]}",
                        "lacks the part"),
                argumentSet(
                        "a cut-off record",
                        "{'messages':[" + ASK + "]}",
                        "{'messages':[" + ASK + ",{'role':'ass",
                        "not readable JSON"),
                argumentSet(
                        "a made-up result",
                        unanswered + ASK + "," + HELLO + "]}",
                        unanswered + "{'role':'tool','tool_call_id':'c1','content':'12:00'}," + HELLO + "]}",
                        "cannot be made up"),
                argumentSet(
                        "made-up media",
                        "{'messages':[" + ASK + ",7]}",
                        "{'messages':[{'role':'user','content':[{'type':'image_url','image_url':{'url':'a.png'}}]},"
                                + HELLO + "]}",
                        "has media"),
                argumentSet(
                        "another format",
                        "{'messages':[" + ASK + ",7]}",
                        "{'prompt':'Hi?','completion':'Hello.'}",
                        "keep the record's format"));
    }

    @ParameterizedTest
    @MethodSource("unusable")
    void keepsTheRecordWhenTheReplyWillNotDo(String record, String reply, String problem) throws InterruptedException {
        Attempt attempt = Attempt.of(json(record), json(reply));

        assertThat(attempt.change())
                .isInstanceOfSatisfying(
                        Change.UnusableReply.class,
                        unusable -> assertThat(unusable.problem()).contains(problem));
        assertThat(attempt.text()).isEqualTo(json(record));
    }

    private static Arguments answer(String name, String sketch) {
        return argumentSet(name, sketch, "<think>Hm.</think>\nHello.\n", Scope.ANSWER);
    }

    private static Arguments call(String name, String sketch) {
        return argumentSet(name, TOOLS + sketch, CALL, Scope.TOOL_CALL);
    }

    private static String side(String sketch, int side) {
        return json("{'id':'r1','score':1.50," + sketch.replaceAll("«([^|]*)\\|([^»]*)»", "$" + side) + "}");
    }
}
