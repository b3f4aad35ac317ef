package io.taskgate.validator;

import static io.taskgate.model.SampleChats.ANSWER;
import static io.taskgate.model.SampleChats.ASK;
import static io.taskgate.model.SampleChats.CALL;
import static io.taskgate.model.SampleChats.RESULT;
import static io.taskgate.model.SampleChats.SCHEMA;
import static io.taskgate.model.SampleChats.answering;
import static io.taskgate.model.SampleChats.call;
import static io.taskgate.model.SampleChats.chat;
import static io.taskgate.model.SampleChats.plus;
import static io.taskgate.model.SampleChats.shareGpt;
import static io.taskgate.model.SampleChats.withTool;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.taskgate.model.Payload;
import io.taskgate.model.SampleChats;
import io.taskgate.model.report.Report;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each row gives every finding on its record, so a cascade fails it. Fixable faults are in the fixes' laws. */
class GeneralRulesTest {
    private static final String INLINE =
            "{'role':'assistant','content':'<tool_call>{`name`:`tides`,`arguments`:{`port`:7}}</tool_call>'}";
    private static final String PROMPT_WITH_TOOL =
            "{'role':'system','content':'Use {tools}: [{`name`:`tides`,`parameters`:" + SCHEMA.replace('\'', '`')
                    + "}]'}";
    private static final String SHAREGPT_CALLS =
            "[{`name`:`tides`,`arguments`:{`port`:`A`}},{`name`:`tides`,`arguments`:{`port`:`B`}}]";
    private static final String SHAREGPT_TOOLS =
            "'tools':'[{`name`:`tides`,`parameters`:" + SCHEMA.replace('\'', '`') + "}]'";
    private static final String RUBRIC =
            "{'query':'Why?','query_metadata':{'axes':{'tone':'dry'}},'golden':{'text':'A','score':1},'mid':{'text':'B','score':0.5},"
                    + "'poor':{'text':'C','score':0},'rubric':{'criteria_count':1,'sections':[{'criteria':[{'id':'a','weight':2,'requirement':'Says why.'}]}]},'provenance':{}}";

    static Stream<Arguments> soundRecords() {
        return Stream.of(
                argumentSet("messages", "messages", chat(ASK, ANSWER)),
                argumentSet(
                        "parts",
                        "messages",
                        chat(
                                "{'role':'user','content':[{'type':'text','text':'What?'},{'type':'image_url','image_url':{'url':'a.png'}}]}",
                                ANSWER)),
                argumentSet(
                        "typed parts",
                        "messages",
                        chat(
                                ASK,
                                "{'role':'assistant','content':[{'type':'text','value':'Noon.'}],'loss_weight':1.0}")),
                argumentSet(
                        "nulls from Arrow",
                        "messages",
                        plus(chat(ASK, plus(ANSWER, "'tool_calls':null,'weight':null")), "'tools':null,'chosen':null")),
                argumentSet(
                        "a call and its result",
                        "messages",
                        withTool(SCHEMA, ASK, CALL, RESULT.replace("12:04", ""), ANSWER)),
                argumentSet("ends on a call", "messages", withTool(SCHEMA, ASK, CALL)),
                argumentSet(
                        "Anthropic's blocks",
                        "messages",
                        plus(
                                chat(
                                        ASK,
                                        "{'role':'assistant','content':[{'type':'tool_use','id':'u','name':'tides','input':{'port':'A'}}]}",
                                        "{'role':'user','content':[{'type':'tool_result','tool_use_id':'u','content':'1'}]}",
                                        ANSWER),
                                "'system':'Be brief.','tools':[{'name':'tides','input_schema':" + SCHEMA + "}]")),
                argumentSet("a label that is metadata", "messages", plus(chat(ASK, ANSWER), "'label':'tides'")),
                argumentSet(
                        "merged results",
                        "sharegpt",
                        plus(
                                shareGpt(
                                        "human",
                                        "When?",
                                        "function_call",
                                        SHAREGPT_CALLS,
                                        "observation",
                                        "[1,2]",
                                        "gpt",
                                        "Noon."),
                                SHAREGPT_TOOLS)),
                argumentSet(
                        "parts with no type",
                        "messages",
                        "{'system':[{'text':'Hi.'}],'messages':[{'role':'user','content':[{'text':'When?'}]},{'role':'assistant','content':[{'text':'Noon.'}]}]}"),
                argumentSet(
                        "thoughts in parts",
                        "messages",
                        chat(
                                ASK,
                                "{'role':'assistant','content':[{'type':'thinking','thinking':[{'type':'text','text':'Hm.'}]},{'type':'text','text':'Noon.'}]}")),
                argumentSet(
                        "tags of a reasoning set",
                        "messages",
                        answering("<|begin_of_thought|>Hm.<|end_of_thought|>Noon.")),
                argumentSet(
                        "a rejected response alone",
                        "trl-preference",
                        plus(chat(ASK, ANSWER), "'rejected_response':'At six.'")),
                argumentSet(
                        "history",
                        "alpaca",
                        "{'system':'','instruction':'And then?','input':'','output':'Low.','history':[['When?','Noon.']]}"),
                argumentSet("other column names", "prompt-completion", "{'Question':'When?','Answer':'Noon.'}"),
                argumentSet(
                        "lists in columns",
                        "prompt-completion",
                        "{'prompt':[" + ASK + "],'completion':[" + ANSWER + "]}"),
                argumentSet("text", "text", "{'text':'The tide turns at noon, and','label':true}"),
                argumentSet(
                        "OpenAI's pairs",
                        "openai-preference",
                        "{'input':" + chat(ASK) + ",'preferred_output':[" + ANSWER + "],'non_preferred_output':["
                                + ANSWER.replace("noon", "six") + "]}"),
                argumentSet(
                        "an implicit prompt",
                        "trl-preference",
                        "{'prompt':'When?','chosen':[" + ASK + "," + ANSWER + "],'rejected':[" + ASK + ","
                                + ANSWER.replace("noon", "six") + "]}"),
                argumentSet(
                        "ShareGPT's pairs",
                        "sharegpt-preference",
                        plus(
                                shareGpt("human", "When?"),
                                "'chosen':{'from':'gpt','value':'Noon.'},'rejected':{'from':'gpt','value':'As an AI, no.'}")),
                argumentSet(
                        "Alpaca's pairs",
                        "alpaca-preference",
                        "{'instruction':'When?','chosen':'Noon.','rejected':'Six.'}"),
                argumentSet("unpaired", "kto", "{'prompt':'When?','completion':'Six.','label':false}"),
                argumentSet(
                        "a log",
                        "source-backed",
                        "{'request':" + plus(chat(ASK), "'model':'m'") + ",'response':{'choices':[{'message':" + ANSWER
                                + "}]}}"),
                argumentSet(
                        "a request alone",
                        "source-backed",
                        "{'request':" + plus(chat(ASK), "'model':'m'") + ",'response':null}"),
                argumentSet("a rubric item", "rubric", RUBRIC));
    }

    @ParameterizedTest
    @MethodSource
    void soundRecords(String format, String record) {
        Report report = check("auto", record);

        assertThat(report.findings()).isEmpty();
        assertThat(report.format()).isEqualTo(format);
    }

    static Stream<Arguments> turns() {
        return Stream.of(
                general("messages of the wrong type", "R malformed-record", "{'messages':7}"),
                general("a turn that is text", "R malformed-record", chat("'Hi'", ANSWER)),
                general(
                        "an unknown part",
                        "R malformed-record",
                        chat(ASK, "{'role':'assistant','content':[{'type':'smell'}]}")),
                general(
                        "columns from pandas",
                        "R malformed-record",
                        "{'prompt':{'0':'a','1':'b'},'completion':{'0':'x','1':'y'}}"),
                general("columns as lists", "R malformed-record", "{'instruction':['a','b'],'output':['x','y']}"),
                general("keys of two formats", "R malformed-record", chat(ASK, "{'from':'gpt','value':'Noon.'}")),
                general("a think block alone", "R empty-turn", answering("<think>Hm.</think> ")),
                general("a mask as text", "L encoded-column, R no-answer", chat(ASK, plus(ANSWER, "'weight':'0'"))),
                general(
                        "a side that ends on the user",
                        "R no-answer",
                        "{'prompt':[" + ASK + "],'chosen':[" + ANSWER + "," + ASK + "],'rejected':[" + ANSWER + "]}"),
                general(
                        "sides with other prompts",
                        "R different-prompts",
                        "{'chosen':[" + ASK + "," + ANSWER + "],'rejected':[" + ASK.replace("high", "low") + ","
                                + ANSWER + "]}"),
                general("an unknown role", "R unknown-role", chat(ASK, ANSWER.replace("assistant", "narrator"))),
                general("an empty answer", "R empty-turn", "{'instruction':'When?','output':' '}"),
                general(
                        "reasoning alone",
                        "R empty-turn",
                        chat(ASK, "{'role':'assistant','reasoning_content':'Hm.','content':null}")),
                general("an empty system turn", "W empty-turn", chat("{'role':'system','content':''}", ASK, ANSWER)),
                general("no turns", "R no-answer, W no-user-turn", "{'messages':[]}"),
                general("no output", "R no-answer", "{'instruction':'When?'}"),
                general("ends on the user", "R no-answer", chat(ASK, ANSWER, ASK)),
                general("masked by weight", "R no-answer", chat(ASK, plus(ANSWER, "'weight':0"))),
                general(
                        "masked by loss",
                        "R no-answer",
                        shareGpt("human", "When?", "gpt", "Noon.").replace("'Noon.'", "'Noon.','loss':false")),
                general("one side missing", "R no-answer", "{'prompt':'When?','chosen':'Noon.'}"),
                general(
                        "the same sides",
                        "R chosen-equals-rejected",
                        "{'prompt':'When?','chosen':'Noon.','rejected':' Noon.'}"),
                general("the user twice", "W repeated-role", chat(ASK, ASK, ANSWER)),
                general("a log with no model", "U missing-request-model", "{'request':" + chat(ASK) + "}"),
                general("scores out of order", "R rubric-scores", RUBRIC.replace("0.5", "0")),
                general("a score out of range", "R rubric-scores", RUBRIC.replace("'score':1", "'score':10")),
                general("a wrong count of criteria", "R rubric-item", RUBRIC.replace("count':1", "count':2")),
                general("no provenance", "R rubric-item", RUBRIC.replace("provenance", "origin")),
                general(
                        "more placeholders than images",
                        "U media-mismatch",
                        plus(chat(ASK.replace("When", "<image><image>When"), ANSWER), "'images':['a.png']")),
                general(
                        "a placeholder and no images",
                        "U media-mismatch",
                        chat(ASK.replace("When", "<image>When"), ANSWER)),
                general(
                        "a tag in a command",
                        "",
                        chat(ASK.replace("When", "Does docker run <image> work when"), ANSWER)),
                general(
                        "an image with no address",
                        "U media-source-missing",
                        chat("{'role':'user','content':[{'type':'image_url','image_url':{}}]}", ANSWER)));
    }

    static Stream<Arguments> tools() {
        String second = CALL.replace(
                "}}]}", "}},{'id':'c2','type':'function','function':{'name':'tides','arguments':'{`port`:`B`}'}}]}");
        return Stream.of(
                general("an undeclared tool", "R undeclared-tool", withTool(SCHEMA, ASK, call("tide", "'{}'"))),
                general("no tools at all", "W no-tools-declared", chat(ASK, CALL)),
                general(
                        "tools in the system prompt",
                        "R undeclared-tool",
                        chat(PROMPT_WITH_TOOL, ASK, call("weather", "'{}'"))),
                general("a call in the text", "R invalid-arguments", chat(PROMPT_WITH_TOOL, ASK, INLINE, ASK, ANSWER)),
                general(
                        "a call in the text with no result",
                        "R unanswered-call",
                        withTool(SCHEMA, ASK, INLINE.replace("7", "`A`"), ASK, ANSWER)),
                general(
                        "a call in the text cut off",
                        "R unreadable-call",
                        withTool(SCHEMA, ASK, INLINE.replace("7}}</tool_call>", "`A"))),
                general(
                        "a null that the schema welcomes",
                        "",
                        withTool(
                                plus(SCHEMA, "'additionalProperties':true"),
                                ASK,
                                call("tides", "{'port':'A','x':null}"))),
                general(
                        "half an emoji in arguments",
                        "R lone-surrogate",
                        withTool(SCHEMA, ASK, call("tides", "'{`port`:`\\\\ud83c`}'"))),
                general(
                        "arguments cut off",
                        "R unreadable-call",
                        withTool(SCHEMA, ASK, call("tides", "'{`port`:`Do'"))),
                general("arguments as a list", "R unreadable-call", withTool(SCHEMA, ASK, call("tides", "'[1]'"))),
                general(
                        "words beside a call",
                        "R unreadable-call",
                        plus(
                                shareGpt("human", "When?", "function_call", "Let me look. " + SHAREGPT_CALLS),
                                SHAREGPT_TOOLS)),
                general(
                        "a required argument missing",
                        "R invalid-arguments",
                        withTool(SCHEMA, ASK, call("tides", "'{}'"))),
                general(
                        "a required argument null",
                        "R invalid-arguments",
                        withTool(SCHEMA, ASK, call("tides", "{'port':null}"))),
                general(
                        "a whole number with a point",
                        "",
                        withTool(SCHEMA, ASK, call("tides", "{'port':'A','days':2.0}"))),
                general(
                        "Python's names of types",
                        "R invalid-arguments",
                        withTool("{'port':{'type':'int, optional'}}", ASK, CALL)),
                general(
                        "a local reference",
                        "R invalid-arguments",
                        withTool(
                                "{'properties':{'port':{'$ref':'#/definitions/p'}},'definitions':{'p':{'enum':['Hull']}}}",
                                ASK,
                                CALL)),
                general(
                        "a remote reference",
                        "W unchecked-schema",
                        withTool("{'properties':{'port':{'$ref':'http://127.0.0.1:1/p.json'}}}", ASK, CALL)),
                general("a reference in a circle", "W unchecked-schema", withTool("{'$ref':'#'}", ASK, CALL)),
                general("references that double forty times", "W unchecked-schema", withTool(doubling(40), ASK, CALL)),
                general(
                        "a pattern that would backtrack",
                        "R invalid-arguments",
                        withTool(
                                "{'properties':{'port':{'pattern':'^(a+)+$'}}}",
                                ASK,
                                call("tides", "{'port':'" + "a".repeat(5_000) + "!'}"))),
                general(
                        "a pattern of nested counts",
                        "W unchecked-schema",
                        withTool("{'properties':{'port':{'pattern':'((a{999}){999}){999}'}}}", ASK, CALL)),
                general(
                        "a number beyond arithmetic",
                        "W unchecked-schema",
                        withTool("{'properties':{'days':{'enum':[3]}}}", ASK, call("tides", "{'days':1e-99999999}"))),
                general("a call with no result", "R unanswered-call", withTool(SCHEMA, ASK, CALL, ANSWER)),
                general(
                        "one of two with no result",
                        "R unanswered-call",
                        withTool(SCHEMA, ASK, second, RESULT, ANSWER)),
                general(
                        "results in another order",
                        "",
                        withTool(SCHEMA, ASK, second, RESULT.replace("c1", "c2"), RESULT, ANSWER)),
                general("a result with no call", "R orphan-tool-result", chat(ASK, RESULT, ANSWER)),
                general(
                        "a result given twice",
                        "R orphan-tool-result",
                        withTool(SCHEMA, ASK, CALL, RESULT, RESULT, ANSWER)),
                general(
                        "a result for a call in prose",
                        "",
                        shareGpt("human", "When?", "gpt", "Action: tides", "observation", "12", "gpt", "Noon.")));
    }

    static Stream<Arguments> text() {
        return Stream.of(
                general("a control token", "R control-token", answering("Noon.<|eot_id|>")),
                general(
                        "one in an argument",
                        "R control-token",
                        withTool(SCHEMA, ASK, call("tides", "{'port':'[INST]'}"))),
                general("an end of sequence", "R control-token", answering("Noon.</s>")),
                general(
                        "tags used on purpose",
                        "",
                        answering("<think>Hm.</think> Not <s>six</s>, as <tool_call> and a <| b |> c show.")),
                general("rendered text", "W control-token", "{'text':'<|im_start|>user'}"),
                general("half an emoji", "R lone-surrogate", answering("Noon \\ud83c")),
                general("a whole emoji", "", answering("Noon \\ud83c\\udf0a")),
                general("garbled letters", "W broken-encoding", answering("At the cafÃ©.")),
                general("boilerplate", "W refusal-boilerplate", answering("As an AI, I cannot see the sea.")),
                general("a slot", "W template-slot", answering("In {{port}}, at noon.")),
                general("a loop", "W looping-text", answering("At noon" + " and noon".repeat(5) + ".")),
                general(
                        "a sentence that stops",
                        "W cut-off-answer",
                        answering(
                                "The tide at Dover follows the moon, so it comes about fifty minutes later each day than the")),
                general("an address", "W personal-data", answering("Ask harbour.master@dover-port.org.")),
                general("a card number", "W personal-data", answering("Pay with 4539 1488 0343 6467.")),
                general(
                        "samples and long numbers",
                        "",
                        answering("Ask a@example.com about order 4539148803436468, with sk-" + "x".repeat(48) + ".")),
                general(
                        "a secret in metadata",
                        "U secret",
                        plus(chat(ASK, ANSWER), "'note':'key\\n" + SampleChats.SECRET + "'")),
                general(
                        "a secret in a cut record",
                        "R json-syntax, U secret",
                        "{'prompt':'Use " + SampleChats.SECRET + " to"));
    }

    static Stream<Arguments> trainers() {
        return Stream.of(
                argumentSet("a prompt alone", "prompts", "", chat(ASK)),
                argumentSet("a prompt with an empty output", "prompts", "", "{'instruction':'When?','output':''}"),
                argumentSet("no prompt", "prompts", "R no-user-turn", chat("{'role':'system','content':'Hi.'}")),
                argumentSet(
                        "sound for OpenAI",
                        "openai",
                        "",
                        plus(withTool(SCHEMA, ASK, CALL, RESULT, plus(ANSWER, "'weight':1")), "'source':'quiz'")),
                argumentSet(
                        "Alpaca for OpenAI",
                        "openai",
                        "U unsupported-format",
                        "{'instruction':'When?','output':'Noon.'}"),
                argumentSet(
                        "a weight of a half", "openai", "U openai-message", chat(ASK, plus(ANSWER, "'weight':0.5"))),
                argumentSet("a key of its own", "openai", "U openai-message", chat(ASK, plus(ANSWER, "'mood':'calm'"))),
                argumentSet(
                        "a result with no id",
                        "openai",
                        "U openai-message",
                        withTool(SCHEMA, ASK, CALL, "{'role':'tool','content':'1'}", ANSWER)),
                argumentSet(
                        "a dot in a tool's name",
                        "openai",
                        "U openai-message",
                        withTool(SCHEMA, ASK, CALL).replace("tides", "sea.tides")),
                argumentSet("ends on a result", "openai", "R no-answer", withTool(SCHEMA, ASK, CALL, RESULT)),
                argumentSet("images that TRL places", "trl", "", plus(chat(ASK, ANSWER), "'images':['a.png']")),
                argumentSet(
                        "other names for TRL", "trl", "U unsupported-format", "{'question':'When?','answer':'Noon.'}"),
                argumentSet(
                        "text beside a list",
                        "trl",
                        "U mixed-column-types",
                        "{'prompt':'When?','completion':[" + ANSWER + "]}"),
                argumentSet(
                        "the user twice",
                        "llama-factory",
                        "R repeated-role",
                        shareGpt("human", "Hi.", "human", "When?", "gpt", "Noon.")),
                argumentSet(
                        "the assistant first",
                        "llama-factory",
                        "U broken-alternation",
                        shareGpt("gpt", "Hi.", "human", "When?", "gpt", "Noon.")),
                argumentSet(
                        "results not merged",
                        "llama-factory",
                        "U broken-alternation",
                        plus(
                                shareGpt(
                                        "human",
                                        "When?",
                                        "function_call",
                                        SHAREGPT_CALLS,
                                        "observation",
                                        "1",
                                        "observation",
                                        "2",
                                        "gpt",
                                        "Noon."),
                                SHAREGPT_TOOLS)));
    }

    @ParameterizedTest
    @MethodSource({"turns", "tools", "text", "trainers"})
    void findsExactly(String profile, String expected, String record) {
        Report report = check(profile, record);

        assertThat(Checks.summary(report)).as("%s", report.findings()).isEqualTo(expected);
    }

    private static Arguments general(String name, String expected, String record) {
        return argumentSet(name, "general", expected, record);
    }

    private static Report check(String profile, String record) {
        return Checks.check(Payload.of(SampleChats.json(record)), Checks.PROFILES.get(profile));
    }

    private static String doubling(int levels) {
        return IntStream.range(0, levels)
                .mapToObj(i -> "'d" + i + "':{'allOf':[{'$ref':'#/$defs/d" + (i + 1) + "'},{'$ref':'#/$defs/d" + (i + 1)
                        + "'}]}")
                .collect(joining(",", "{'$ref':'#/$defs/d0','$defs':{", ",'d" + levels + "':{'type':'object'}}}"));
    }
}
